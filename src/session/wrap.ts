import { lineEnd } from '../engine/text/lines';

/** With wrapping off, a line is still cut here, so that a megabyte on one line never reaches the page at once. */
export const WIDEST_ROW = 500;

const isWide = (code: number): boolean =>
  code >= 0x1100 && (code < 0x1160 || (code >= 0x2e80 && code < 0xd800) || (code >= 0xf900 && code < 0xff61));

/** Where the row that starts at `start` ends, for a line that ends at `end`. */
function rowEnd(text: string, start: number, end: number, width: number): number {
  if (2 * (end - start) <= width) return end;
  let at = start;
  let lastSpace = -1;
  for (let used = 0; at < end; at++) {
    const code = text.charCodeAt(at);
    used += code === 9 ? 2 : isWide(code) ? 2 : 1;
    if (used > width) break;
    if (code === 32) lastSpace = at;
  }
  if (at === end) return end;
  if (lastSpace - start > (at - start) * 0.6) return lastSpace + 1;
  return /[\udc00-\udfff]/.test(text[at]) ? at - 1 : at;
}

/** Calls `visit` with each row's start, and returns how many line ends the text has. */
export function walkRows(
  text: string,
  start: number,
  end: number,
  width: number,
  visit: (rowStart: number) => void,
): number {
  // Searching a slice keeps a short piece of a very long line from scanning to that line's end.
  const piece = text.slice(start, end);
  let lines = 0;
  for (let at = 0; at < piece.length;) {
    const last = lineEnd(piece, at);
    do {
      visit(start + at);
      at = rowEnd(piece, at, last, width);
    } while (at < last);
    if (last < piece.length) lines++;
    at = last + 1;
  }
  return lines;
}
