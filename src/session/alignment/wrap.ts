import { lineEnd } from '../../engine/inspect';

/** With wrapping off, a line is still cut here, so that a megabyte on one line never reaches the page at once. */
export const WIDEST_ROW = 500;

/** A row breaks at a space only if that leaves it this full. */
const LEAST_FILL = 0.6;

const isWide = (code: number): boolean =>
  code >= 0x1100 && (code < 0x1160 || (code >= 0x2e80 && code < 0xd800) || (code >= 0xf900 && code < 0xff61));

/** Where the row that starts at `start` ends, for a line that ends at `end`. */
function rowEnd(text: string, start: number, end: number, width: number): number {
  if (2 * (end - start) <= width) return end;
  let at = start;
  let lastSpace = -1;
  for (let used = 0; at < end; at++) {
    const code = text.charCodeAt(at);
    used += code === 9 || isWide(code) ? 2 : 1;
    if (used > width) break;
    if (code === 32) lastSpace = at;
  }
  if (at === end) return end;
  if (lastSpace - start > (at - start) * LEAST_FILL) return lastSpace + 1;
  return /[\udc00-\udfff]/.test(text[at]) ? at - 1 : at;
}

export interface Wrapped {
  /** Each row's start within the text, and then the text's length. */
  readonly starts: readonly number[];
  /** How many line ends stand before each of those offsets. */
  readonly lines: readonly number[];
}

const WORTH_KEEPING = 20_000;
const KEPT = 64;
const kept = new Map<string, Wrapped & { readonly width: number }>();

/** Cuts text into rows. Long texts are remembered, since each choice near one asks again, for every column. */
export function wrap(text: string, width: number): Wrapped {
  const known = text.length >= WORTH_KEEPING ? kept.get(text) : undefined;
  if (known?.width === width) return known;
  const wrapped = { starts: [] as number[], lines: [] as number[], width };
  let lines = 0;
  for (let at = 0; at < text.length;) {
    const last = lineEnd(text, at);
    do {
      wrapped.starts.push(at);
      wrapped.lines.push(lines);
      at = rowEnd(text, at, last, width);
    } while (at < last);
    if (last < text.length) lines++;
    at = last + 1;
  }
  wrapped.starts.push(text.length);
  wrapped.lines.push(lines);
  if (text.length >= WORTH_KEEPING) {
    if (kept.size >= KEPT) kept.delete(kept.keys().next().value ?? '');
    kept.set(text, wrapped);
  }
  return wrapped;
}
