import type { Unsupported } from '../syntax/format';

const JINJA = /\{%[-+]?\s*[a-z]+\b/;
const GO_TEMPLATE = /(?<!\$)\{\{(?:-|\s*(?:if|else|end|range|with|define|include|template|toYaml)\b|\s*\/\*)/;
const ODD_SPACE = /[\u00a0\u2000-\u200b\u202f\u3000](?<=^(?: {0,200}-?|[^"'#\n]{0,200}:).)/m;
/** The part of a text in which a reader's error may have its cause. */
interface Area {
  readonly start: number;
  readonly end: number;
}

/** The offset is where the template's syntax starts. */
export function findTemplate(text: string, { start, end }: Area, title: string): Unsupported | undefined {
  for (const [pattern, name] of [
    [JINJA, 'Jinja'],
    [GO_TEMPLATE, 'Helm (Go)'],
  ] as const) {
    const found = text.slice(start, end).search(pattern);
    if (found >= 0)
      return {
        offset: start + found,
        reason: `this is a ${name} template, which is not ${title} until it is rendered`,
      };
  }
  return undefined;
}

/** Text pasted from a web page can bring a code fence along, or spaces that look right and are not. */
export function findPastedText(text: string, offset: number, { start, end }: Area): Unsupported | undefined {
  if (text.startsWith('```', offset)) return { offset, reason: 'this is a Markdown code fence; remove the ``` lines' };
  const found = text.slice(start, end).search(ODD_SPACE);
  if (found < 0) return undefined;
  const code = text
    .charCodeAt(start + found)
    .toString(16)
    .toUpperCase()
    .padStart(4, '0');
  return { offset: start + found, reason: `this looks like a space but is U+${code}; type a plain space in its place` };
}
