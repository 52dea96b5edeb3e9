import type { Colouring, ColourRules } from '../../syntax/format';
import { lineEnd, lineStart } from '../../text/lines';
import { JSON_COLOURING, LOOK_BACK } from '../json/colours';

const RULES: ColourRules = [
  [/\/\/.*|\/\*.*?(?:\*\/|$)/y, 'comment'],
  [/(?:"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|[^\s,:[\]{}'"/]+)(?=\s*:)/y, 'key'],
  [/"(?:[^"\\]|\\.?)*"?|'(?:[^'\\]|\\.?)*'?/y, 'string'],
  [/[-+]?(?:Infinity|NaN)\b/y, 'number'],
  [/[-\w.+]+/y, 'word'],
];

const COMMENT_OR_STRING = /\/\/.*|\/\*[^]*?(?:\*\/|$)|(["'])(?:(?!\1)[^\\\n]|\\[^])*\1?/g;

/** How much of the line at `start` belongs to a string that a backslash continues from the line above. */
function continuedLength(text: string, start: number): number | undefined {
  let first = start;
  while (text[first - 2] === '\\' && start - first < LOOK_BACK) first = lineStart(text, first - 1);
  if (first === start || start - first >= LOOK_BACK) return undefined;
  const lines = text.slice(first, Math.min(lineEnd(text, start), start + LOOK_BACK));
  const token = [...lines.matchAll(COMMENT_OR_STRING)].findLast(({ index }) => first + index < start);
  const length = token?.[1] ? first + token.index + token[0].length - start : -1;
  return length < 0 ? undefined : length + Number(lines[start - first + length] === '\\');
}

export const JSON5_COLOURING: Colouring = {
  rulesAt: () => RULES,
  carriedOver(text, start) {
    const length = continuedLength(text, start);
    return length === undefined ? JSON_COLOURING.carriedOver(text, start) : { length, kind: 'string' };
  },
};
