import type { Colouring, ColourRules } from '../../syntax/format';
import { lineEnd, lineStart, skipSpaces } from '../../text/lines';

const COMMON: ColourRules = [
  [/(?<!\S)#.*/y, 'comment'],
  [/(?:---|\.\.\.|[-?:]|[|>][-+\d]*)(?=\s|$)/y, 'plain'],
  [/(?:"(?:[^"\\]|\\.)*"|'(?:[^']|'')*')(?=\s*:)/y, 'key'],
  [/"(?:[^"\\]|\\.)*"?|'(?:[^']|'')*'?/y, 'string'],
  [/[&*!][^\s,\]}]+/y, 'anchor'],
  [/\{\{.*?\}\}/y, 'string'],
];
const BLOCK: ColourRules = [
  ...COMMON,
  [/[^\s[\]{},](?:(?! #).)*?(?=:(?:\s|$))/y, 'key'],
  [/[^\s[\]{},](?:(?! #).)*/y, 'word'],
];
const FLOW: ColourRules = [
  ...COMMON,
  [/[^\s[\]{},](?:(?! #)[^[\]{},])*?(?=:(?:\s|$))/y, 'key'],
  [/[^\s[\]{},](?:(?! #)[^[\]{},])*/y, 'word'],
];

// Drawing a row must take the same time anywhere, so the search for the `|` above it is bounded.
const LINES_ABOVE = 300;
const LONGEST_LINE = 4000;

function isInLiteral(text: string, start: number): boolean {
  let indent = skipSpaces(text, start) - start;
  for (let line = start, count = 0; line > 0 && indent > 0 && count < LINES_ABOVE; count++) {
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

export const YAML_COLOURING: Colouring = {
  rulesAt: (depth) => (depth > 0 ? FLOW : BLOCK),
  carriedOver: (text, start) => (isInLiteral(text, start) ? { length: Infinity, kind: 'string' } : undefined),
};
