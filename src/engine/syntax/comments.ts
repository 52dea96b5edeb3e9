import { lineEnd, NEWLINE, SPACE, TAB } from '../text/lines';
import type { Format } from '../formats/detect';

const HASH = 35;
const SLASH = 47;
const STAR = 42;
const BOM = 0xfeff;

/** The end of the comment that starts at `offset`, or `offset` itself if none does. */
export function skipComment(text: string, offset: number, format: Format): number {
  const code = text.charCodeAt(offset);
  if (format === 'yaml') return code === HASH ? lineEnd(text, offset) : offset;
  if (code !== SLASH) return offset;
  const second = text.charCodeAt(offset + 1);
  if (second === SLASH) return lineEnd(text, offset);
  const close = second === STAR ? text.indexOf('*/', offset + 2) : -1;
  return close < 0 ? offset : close + 2;
}

/** Skips spaces and comments, and stops at a line's end. */
export function skipInline(text: string, offset: number, format: Format): number {
  for (let at = offset; ;) {
    const code = text.charCodeAt(at);
    const next =
      code === SPACE || code === TAB || (code === BOM && format === 'yaml') ? at + 1 : skipComment(text, at, format);
    if (next === at) return at;
    at = next;
  }
}

/** Skips whole lines that hold only spaces and comments. */
export function skipTriviaLines(text: string, offset: number, format: Format): number {
  for (let start = offset; ;) {
    const end = skipInline(text, start, format);
    if (text.charCodeAt(end) !== NEWLINE) return start;
    start = end + 1;
  }
}

export function skipTrivia(text: string, offset: number, format: Format): number {
  return skipInline(text, skipTriviaLines(text, offset, format), format);
}

export const isTrivia = (text: string, format: Format): boolean => skipTrivia(text, 0, format) === text.length;

/** A comment without its delimiters, which a formatter may change. */
export const wordsOf = (comment: string): string => comment.replace(/^(?:#|\/[/*])\s*|\s*\*\/$/g, '');

/** The comments in text that stands between values. */
export function commentsOf(trivia: string, format: Format): string[] {
  const pattern = format === 'yaml' ? /(?<=^|\s)#.*/g : /\/\/.*|\/\*[^]*?\*\//g;
  return (trivia.match(pattern) ?? []).map((comment) => comment.replace(/\n\s*/g, '\n').trimEnd());
}
