export type Comparator = (a: string, b: string) => number;

const byCodeUnit: Comparator = (a, b) => (a < b ? -1 : a > b ? 1 : 0);

// Making a collator takes milliseconds, which a merge driver would pay for every file.
const PUNCTUATION = ' _-,;:!?.\'"()[]{}@*/\\&#%`^+<=>|~$';
const inDictionary = (text: string): string =>
  text.toLowerCase().replace(/[ -/:-@[-`{-~]/g, (mark) => String.fromCharCode(PUNCTUATION.indexOf(mark) + 1));
const withNumbers = (text: string): string => text.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(20, '0'));

/** The orders that people and tools keep keys in: by code, without case, as npm does, and with numbers by value. */
const ORDERS: readonly Comparator[] = [
  byCodeUnit,
  (a, b) => byCodeUnit(a.toLowerCase(), b.toLowerCase()),
  (a, b) => byCodeUnit(inDictionary(a), inDictionary(b)),
  (a, b) => byCodeUnit(withNumbers(a), withNumbers(b)),
];

// A long list that is kept sorted by hand has a few strays.
const NAMES_PER_STRAY = 12;

function strays(names: readonly string[], compare: Comparator, allowed: number): number {
  let count = 0;
  for (let index = 1; index < names.length && count <= allowed; index++)
    if (compare(names[index - 1], names[index]) > 0) count++;
  return count <= allowed ? count : Infinity;
}

/** The order that all the lists are kept in, if there is one. */
export function commonOrder(lists: readonly (readonly string[])[], exactly = false): Comparator | undefined {
  if (lists.every((names) => names.length < 2)) return undefined;
  let best: { compare?: Comparator; count: number } = { count: Infinity };
  for (const compare of ORDERS) {
    const count = lists.reduce(
      (sum, names) =>
        sum === Infinity ? sum : sum + strays(names, compare, exactly ? 0 : Math.floor(names.length / NAMES_PER_STRAY)),
      0,
    );
    if (count < best.count) best = { compare, count };
    if (count === 0) break;
  }
  return best.compare;
}
