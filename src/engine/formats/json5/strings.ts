import type { Entry } from '../../syntax/entry';
import { shiftRest } from '../../text/lines';

/** Any other character stands for itself after a backslash. A line end stands for nothing. */
const ESCAPED: Readonly<Record<string, string | undefined>> = {
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
  0: '\0',
  '\n': '',
  '\u2028': '',
  '\u2029': '',
};

/** What the text of a string or of a bare key stands for. The scanner has checked its escapes. */
export const unescape = (content: string): string =>
  content.replace(/\\(u.{4}|x..|[^])/g, (_, escape: string) =>
    escape.length > 1 ? String.fromCharCode(parseInt(escape.slice(1), 16)) : (ESCAPED[escape] ?? escape),
  );

/** Puts a string's text in the quotes of `model`. Its escapes keep their spelling. */
export function inQuotesOf(content: string, model: Entry): string {
  const quote = model.text.startsWith("'") ? "'" : '"';
  return quote + content.replace(/\\[^]|['"]/g, (found) => (found === quote ? `\\${found}` : found)) + quote;
}

export function json5StringLike(value: string, model: Entry): string {
  const content = JSON.stringify(value).slice(1, -1);
  return inQuotesOf(
    content.replace(/\\./g, (escape) => (escape === '\\"' ? '"' : escape)),
    model,
  );
}

const COMMENT_OR_STRING = /\/\/.*|\/\*[^]*?\*\/|"[^"\\]*(?:\\[^][^"\\]*)*"|'[^'\\]*(?:\\[^][^'\\]*)*'/g;

/** As `shiftRest`. The spaces that start a continued line of a string are data, so such a line stays. */
export function shiftAroundStrings(text: string, from: string, to: string): string {
  if (from === to || !text.includes('\\\n')) return shiftRest(text, from, to);
  let shifted = '';
  let at = 0;
  for (const { 0: token, index } of text.matchAll(COMMENT_OR_STRING)) {
    if (token.startsWith('/') || !token.includes('\n')) continue;
    shifted += shiftRest(text.slice(at, index + 1), from, to) + token.slice(1);
    at = index + token.length;
  }
  return shifted + shiftRest(text.slice(at), from, to);
}
