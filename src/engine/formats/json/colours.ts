import type { Colouring, ColourRules } from '../../syntax/format';
import { lineEnd } from '../../text/lines';

const RULES: ColourRules = [
  [/\/\/.*|\/\*.*?(?:\*\/|$)/y, 'comment'],
  [/"(?:[^"\\]|\\.)*"(?=\s*:)/y, 'key'],
  [/"(?:[^"\\]|\\.)*"?/y, 'string'],
  [/-?Infinity\b|NaN\b/y, 'number'],
  [/[-\w.+]+/y, 'word'],
];

/** How far above a line the start of its comment is looked for, so that drawing a row takes the same time anywhere. */
export const LOOK_BACK = 4000;

function isInBlockComment(text: string, start: number): boolean {
  const above = text.slice(Math.max(start - LOOK_BACK, 0), start);
  const opened = [...above.matchAll(/^[ \t]*\/\*/gm)].at(-1)?.index;
  return opened !== undefined && !above.includes('*/', opened);
}

export const JSON_COLOURING: Colouring = {
  rulesAt: () => RULES,
  carriedOver(text, start) {
    if (!isInBlockComment(text, start)) return undefined;
    const line = text.slice(start, lineEnd(text, start));
    return { length: line.includes('*/') ? line.indexOf('*/') + 2 : line.length, kind: 'comment' };
  },
};
