// The engine works on text whose lines all end in "\n": see line-ends.ts.

export const NEWLINE = 10;
export const SPACE = 32;
export const TAB = 9;

const NEARBY = 40;

export function lineStart(text: string, offset: number): number {
  // Most callers are near the line's start, where a loop is much quicker than a call of `lastIndexOf`.
  let at = offset;
  for (; at > 0 && at > offset - NEARBY; at--) if (text.charCodeAt(at - 1) === NEWLINE) return at;
  return at === 0 ? 0 : text.lastIndexOf('\n', at - 1) + 1;
}

/** The offset of the line's "\n". */
export function lineEnd(text: string, offset: number): number {
  const end = text.indexOf('\n', offset);
  return end < 0 ? text.length : end;
}

export function nextLine(text: string, offset: number): number {
  return Math.min(lineEnd(text, offset) + 1, text.length);
}

export function skipSpaces(text: string, offset: number): number {
  let at = offset;
  while (text.charCodeAt(at) === SPACE || text.charCodeAt(at) === TAB) at++;
  return at;
}

export const isBlank = (text: string): boolean => !/\S/.test(text);

/** Each line keeps its "\n". */
export function splitLines(text: string): string[] {
  const lines: string[] = [];
  for (let at = 0; at < text.length;) {
    const end = nextLine(text, at);
    lines.push(text.slice(at, end));
    at = end;
  }
  return lines;
}

/** Moves the lines after the first from one margin to another. A line left of the margin never moves right. */
export function shiftRest(text: string, from: string, to: string): string {
  if (from === to) return text;
  return text.replace(/\n(?=[^\n])([ \t]*)/g, (_, indent: string) =>
    indent.startsWith(from) ? `\n${to}${indent.slice(from.length)}` : `\n${indent.slice(0, to.length)}`,
  );
}

export function shiftLines(text: string, from: string, to: string): string {
  return from === to || text === '' ? text : shiftRest(`\n${text}`, from, to).slice(1);
}

/** The index of the last item of an ascending list that is at most `value`. */
export function floorIndex(ascending: ArrayLike<number>, value: number): number {
  let low = 0;
  let high = ascending.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >>> 1;
    if (ascending[middle] <= value) low = middle;
    else high = middle - 1;
  }
  return low;
}

export function lineStarts(text: string): number[] {
  const starts = new Array<number>(countLineEnds(text) + 1).fill(0);
  for (let line = 1; line < starts.length; line++) starts[line] = text.indexOf('\n', starts[line - 1]) + 1;
  return starts;
}

export function countLineEnds(text: string): number {
  let count = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++;
  return count;
}

export function positionIn(starts: readonly number[], offset: number): { line: number; column: number } {
  const index = floorIndex(starts, offset);
  return { line: index + 1, column: offset - starts[index] + 1 };
}
