import { lineEnd, lineStart } from '../text/lines';
import type { Format } from './detect';

export interface Unsupported {
  readonly offset: number;
  readonly reason: string;
}

const CONFLICT_MARKER = /^<{7,}(?: .*)?$/m;
const CLOSING_MARKER = /^>{7,}(?: .*)?$/m;
const JINJA = /\{%[-+]?\s*[a-z]+\b/;
const GO_TEMPLATE = /(?<!\$)\{\{(?:-|\s*(?:if|else|end|range|with|define|include|template|toYaml)\b|\s*\/\*)/;
const ODD_SPACE = /[\u00a0\u2000-\u200b\u202f\u3000](?<=^(?: {0,200}-?|[^"'#\n]{0,200}:).)/m;
const JSON5 = /^(?:'|[A-Za-z_$][\w$]*\s*:|[+.]\d|[+-]?(?:Infinity|NaN)\b)/;

export function findConflictMarkers(text: string): Unsupported | undefined {
  const offset = text.includes('<<<<<<<') && CLOSING_MARKER.test(text) ? text.search(CONFLICT_MARKER) : -1;
  if (offset < 0) return undefined;
  return {
    offset,
    reason: 'this file has git conflict markers; settle them with "keywise resolve" or "Keywise: Resolve Git Conflict"',
  };
}

/** Names the kind of file that a syntax error at `offset` points to, if it is one that Keywise does not read. */
export function recognizeUnsupported(text: string, format: Format, offset: number): Unsupported | undefined {
  const markers = findConflictMarkers(text);
  if (markers) return markers;
  const rest = text.slice(offset, lineEnd(text, offset));
  const nearby = format === 'yaml' ? text : text.slice(Math.max(offset - 2, 0), offset + 40);
  for (const [pattern, name] of [
    [JINJA, 'Jinja'],
    [GO_TEMPLATE, 'Helm (Go)'],
  ] as const) {
    const found = nearby.search(pattern);
    if (found < 0) continue;
    return {
      offset: format === 'yaml' ? found : offset,
      reason: `this is a ${name} template, which is not ${format.toUpperCase()} until it is rendered`,
    };
  }
  if (rest.startsWith('```')) return { offset, reason: 'this is a Markdown code fence; remove the ``` lines' };
  const space = findOddSpace(text, offset, format);
  if (space) return space;
  if (format === 'yaml') return undefined;
  if (isJsonLines(text, offset))
    return { offset, reason: 'this is JSON Lines (one value a line), which Keywise does not read' };
  const before = text.slice(Math.max(offset - 200, 0), offset);
  const isHexadecimal = before.endsWith('0') && /^x[\da-f]/i.test(rest);
  if (isHexadecimal || (JSON5.test(rest) && /[{[,:]/.test(before))) {
    return {
      offset,
      reason: 'this is JSON5 (unquoted keys, single quotes or its numbers), which Keywise does not read',
    };
  }
  return undefined;
}

function isJsonLines(text: string, offset: number): boolean {
  const earlier = text.slice(0, offset).trim();
  return offset === lineStart(text, offset) && /^[{[]/.test(text.charAt(offset)) && /^[{[].*[}\]]$/.test(earlier);
}

// Text pasted from a web page has spaces that look right and are not.
function findOddSpace(text: string, offset: number, format: Format): Unsupported | undefined {
  const start = format === 'json' ? offset : lineStart(text, Math.max(lineStart(text, offset) - 1, 0));
  const nearby = text.slice(start, format === 'json' ? offset + 1 : lineEnd(text, offset));
  const found = nearby.search(ODD_SPACE);
  if (found < 0) return undefined;
  const code = nearby.charCodeAt(found).toString(16).toUpperCase().padStart(4, '0');
  return { offset: start + found, reason: `this looks like a space but is U+${code}; type a plain space in its place` };
}
