// Colours text for the eye. It works from the text alone, because the result is not parsed until it is saved.
import type { Format } from '../../engine/formats/detect';
import { lineEnd, lineStart, skipSpaces } from '../../engine/text/lines';
import type { TokenKind } from '../protocol';

export interface Coloured {
  readonly end: number;
  readonly kind: TokenKind;
}

type Rules = readonly (readonly [RegExp, TokenKind | 'word'])[];

const JSON_RULES: Rules = [
  [/\/\/.*|\/\*.*?(?:\*\/|$)/y, 'comment'],
  [/"(?:[^"\\]|\\.)*"(?=\s*:)/y, 'key'],
  [/"(?:[^"\\]|\\.)*"?/y, 'string'],
  [/[-\w.+]+/y, 'word'],
];

const YAML_COMMON: Rules = [
  [/(?<!\S)#.*/y, 'comment'],
  [/(?:---|\.\.\.|[-?:]|[|>][-+\d]*)(?=\s|$)/y, 'plain'],
  [/(?:"(?:[^"\\]|\\.)*"|'(?:[^']|'')*')(?=\s*:)/y, 'key'],
  [/"(?:[^"\\]|\\.)*"?|'(?:[^']|'')*'?/y, 'string'],
  [/[&*!][^\s,\]}]+/y, 'anchor'],
  [/\{\{.*?\}\}/y, 'string'],
];
const YAML_BLOCK: Rules = [
  ...YAML_COMMON,
  [/[^\s[\]{},](?:(?! #).)*?(?=:(?:\s|$))/y, 'key'],
  [/[^\s[\]{},](?:(?! #).)*/y, 'word'],
];
const YAML_FLOW: Rules = [
  ...YAML_COMMON,
  [/[^\s[\]{},](?:(?! #)[^[\]{},])*?(?=:(?:\s|$))/y, 'key'],
  [/[^\s[\]{},](?:(?! #)[^[\]{},])*/y, 'word'],
];

const LOOK_BACK = 300;
const LONGEST_LINE = 4000;

function kindOfWord(word: string): TokenKind {
  if (/^(?:true|false|null|~)$/i.test(word)) return 'keyword';
  return /^[-+]?(?:\.?\d[\d_]*\.?\d*(?:e[-+]?\d+)?|0x[\da-f]+)$/i.test(word) ? 'number' : 'string';
}

function isInLiteral(text: string, start: number): boolean {
  let indent = skipSpaces(text, start) - start;
  for (let line = start, count = 0; line > 0 && indent > 0 && count < LOOK_BACK; count++) {
    line = lineStart(text, line - 1);
    const content = skipSpaces(text, line);
    if (content - line >= indent || text[content] === '\n') continue;
    const above = text.slice(content, Math.min(lineEnd(text, line), content + LONGEST_LINE));
    // In `- key: |` the content stands further in than the key, not just the dash.
    const keyColumn = content - line + (/^(?:- +)*(?=[^|>])/.exec(above)?.[0].length ?? 0);
    if (/(?:^|[:-] +)(?:[&!]\S+ +)*[|>][-+\d]*\s*(?:#.*)?$/.test(above) && !above.startsWith('#'))
      return indent > keyColumn || /^(?:- +)+[|>]/.test(above);
    indent = content - line;
  }
  return false;
}

function isInBlockComment(text: string, start: number): boolean {
  const above = text.slice(Math.max(start - LONGEST_LINE, 0), start);
  const opened = [...above.matchAll(/^[ \t]*\/\*/gm)].at(-1)?.index;
  return opened !== undefined && !above.includes('*/', opened);
}

/** The colours of the text from `start` to `end`, which lie on one line. `anchor` is an earlier offset at which a token starts. */
export function colour(text: string, start: number, end: number, format: Format, anchor: number): Coloured[] {
  const near = Math.max(start - LONGEST_LINE, 0);
  const breakBefore = text.slice(near, start).lastIndexOf('\n');
  const startsLine = breakBefore >= 0 || near === 0;
  const from = startsLine ? near + breakBefore + 1 : anchor >= near ? anchor : resumePoint(text, near, start);
  const window = text.slice(from, end + LONGEST_LINE);
  const line = window.slice(0, lineEnd(window, 0));
  if (startsLine && format === 'yaml' && isInLiteral(text, from)) return [{ end, kind: 'string' }];

  const tokens: Coloured[] = [];
  let at = 0;
  let depth = 0;
  const advance = (to: number, kind: TokenKind): void => {
    at = to;
    if (from + at > start) tokens.push({ end: Math.min(from + at, end), kind });
  };
  if (startsLine && format === 'json' && isInBlockComment(text, from))
    advance(line.includes('*/') ? line.indexOf('*/') + 2 : line.length, 'comment');
  scanning: while (from + at < end) {
    for (const [pattern, kind] of format === 'json' ? JSON_RULES : depth > 0 ? YAML_FLOW : YAML_BLOCK) {
      pattern.lastIndex = at;
      const match = pattern.exec(line)?.[0];
      if (!match) continue;
      advance(at + match.length, kind === 'word' ? kindOfWord(match.trim()) : kind);
      continue scanning;
    }
    depth += Number('[{'.includes(line[at])) - Number(']}'.includes(line[at]));
    advance(at + 1, 'plain');
  }
  return tokens;
}

// In the middle of a very long line, a quote after a comma or a bracket most likely opens a string.
function resumePoint(text: string, from: number, to: number): number {
  const found = text.slice(from, to).search(/[,{[] ?"[^,:]/);
  return found < 0 ? to : from + found;
}
