export type Comparator = (a: string, b: string) => number;

// Making a collator takes milliseconds, which a merge driver would pay for every file.
const PUNCTUATION = ' _-,;:!?.\'"()[]{}@*/\\&#%`^+<=>|~$';

const withoutCase = (code: number): number => (code >= 65 && code <= 90 ? code + 32 : code);
const isDigit = (code: number): boolean => code >= 48 && code <= 57;

function inDictionary(code: number): number {
  const mark = isDigit(code) ? -1 : PUNCTUATION.indexOf(String.fromCharCode(code));
  return mark < 0 ? withoutCase(code) : mark;
}

function firstDifference(a: string, b: string): number {
  let at = 0;
  while (at < a.length && at < b.length && withoutCase(a.charCodeAt(at)) === withoutCase(b.charCodeAt(at))) at++;
  return at;
}

function rankedBy(rankOf: (code: number) => number): Comparator {
  return (a, b) => {
    const at = firstDifference(a, b);
    return at === a.length || at === b.length
      ? a.length - b.length
      : rankOf(a.charCodeAt(at)) - rankOf(b.charCodeAt(at));
  };
}

const byLetter = rankedBy(withoutCase);

function byNumber(a: string, b: string): number {
  let start = firstDifference(a, b);
  while (start > 0 && isDigit(a.charCodeAt(start - 1))) start--;
  const digitsIn = (text: string): number => {
    let end = start;
    while (isDigit(text.charCodeAt(end))) end++;
    return end - start;
  };
  const aDigits = digitsIn(a);
  const bDigits = digitsIn(b);
  return aDigits > 0 && bDigits > 0 && aDigits !== bDigits ? aDigits - bDigits : byLetter(a, b);
}

/** The orders that people and tools keep keys in: by code, without case, as npm does, and with numbers by value. */
const ORDERS: readonly Comparator[] = [
  (a, b) => (a < b ? -1 : Number(a > b)),
  byLetter,
  rankedBy(inDictionary),
  byNumber,
];

// A long list that is kept sorted by hand has a few strays.
const NAMES_PER_STRAY = 12;

function strays(names: readonly string[], compare: Comparator, exactly: boolean): number {
  const allowed = exactly ? 0 : Math.floor(names.length / NAMES_PER_STRAY);
  let count = 0;
  for (let index = 1; index < names.length && count <= allowed; index++) {
    if (compare(names[index - 1], names[index]) > 0) count++;
  }
  return count <= allowed ? count : Infinity;
}

/** The order that both lists are kept in, if there is one. */
export function commonOrder(
  left: readonly string[],
  right: readonly string[],
  exactly: boolean,
): Comparator | undefined {
  if (left.length < 2 && right.length < 2) return undefined;
  let best: { compare?: Comparator; count: number } = { count: Infinity };
  for (const compare of ORDERS) {
    const onLeft = strays(left, compare, exactly);
    const count = onLeft < best.count ? onLeft + strays(right, compare, exactly) : Infinity;
    if (count < best.count) best = { compare, count };
    if (count === 0) break;
  }
  return best.compare;
}
