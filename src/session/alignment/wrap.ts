import { lineEnd, skipSpaces } from '../../engine/inspect';

/** With wrapping off, a line is still cut here, so that a megabyte on one line never reaches the page at once. */
export const WIDEST_ROW = 500;

/** However deep a line stands, its rows have room for this much, if need be out of sight to the right. */
const LEAST_ROOM = 12;

/** In a narrow column, a word of up to this length stays whole and runs out of sight. A longer one, such as a hash, is cut. */
const LONGEST_WHOLE_WORD = 24;

/** Where a path, an address or a name may break. */
const BREAK = /[/,.:;=&|_-]+ *| +/g;

const isWide = (code: number): boolean =>
  code >= 0x1100 && (code < 0x1160 || (code >= 0x2e80 && code < 0xd800) || (code >= 0xf900 && code < 0xff61));

/** Where the row whose words start at `start` ends, for a line that ends at `end`. */
function rowEnd(text: string, start: number, end: number, room: number): number {
  if (2 * (end - start) <= room) return end;
  let at = start;
  for (let used = 0; at < end; at++) {
    const code = text.charCodeAt(at);
    used += code === 9 || isWide(code) ? 2 : 1;
    if (used > room) break;
  }
  if (at === end) return end;
  if (text[at] === ' ') return at + 1;
  const word = start + text.slice(start, at).lastIndexOf(' ') + 1;
  if (word > start && (end - word <= room || text.slice(at, word + room + 1).includes(' '))) return word;
  const reach = Math.min(Math.max(at, start + LONGEST_WHOLE_WORD), end);
  const breaks = [...text.slice(start, reach).matchAll(BREAK)].map(({ index, 0: mark }) => start + index + mark.length);
  const fitting = breaks.findLast((own) => own <= at) ?? breaks.at(0) ?? (reach === end ? end : undefined);
  return fitting ?? (/[\udc00-\udfff]/.test(text[at]) ? at - 1 : at);
}

export interface Wrapped {
  /** Each row's start within the text, and then the text's length. */
  readonly starts: readonly number[];
  /** How many line ends stand before each of those offsets. */
  readonly lines: readonly number[];
  /** For each row that carries on a line, that line's indentation. */
  readonly indents: readonly number[];
}

const WORTH_KEEPING = 20_000;
const KEPT = 64;
const kept = new Map<string, Wrapped & { readonly width: number }>();

/** Cuts text into rows. Long texts are remembered, since each choice near one asks again, for every column. */
export function wrap(text: string, width: number): Wrapped {
  const known = text.length >= WORTH_KEEPING ? kept.get(text) : undefined;
  if (known?.width === width) return known;
  const wrapped = { starts: [] as number[], lines: [] as number[], indents: [] as number[], width };
  let lines = 0;
  for (let at = 0; at < text.length;) {
    const last = lineEnd(text, at);
    const [first, words] = [at, Math.min(skipSpaces(text, at), at + WIDEST_ROW)];
    const indent = words - first + (text[first] === '\t' ? words - first : 0);
    do {
      wrapped.starts.push(at);
      wrapped.lines.push(lines);
      wrapped.indents.push(at === first ? 0 : indent);
      at = rowEnd(text, Math.max(at, words), last, Math.max(width - indent, LEAST_ROOM));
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
