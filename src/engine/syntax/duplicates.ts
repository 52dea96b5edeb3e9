import { placed } from '../core/errors';
import { nameAt, type Entry } from './entry';
import type { Source } from './source';
import { Field, Kind, type Tape } from './tape';

export const MERGE_KEY = '<<';

const MAX_WARNINGS = 20;
const BACKSLASH = 92;

const SMALL_TABLE = new Int32Array(1024);

const repeats = new WeakMap<Tape, readonly number[]>();

/** The records whose key already stands earlier in the same map. Every key of a file passes here, so no strings are made. */
function repeatedRecords(source: Source): readonly number[] {
  const known = repeats.get(source.tape);
  if (known) return known;
  const { cells, end, copied } = source.tape;
  // What was copied from a text without repeats has none inside.
  const skipped = copied && repeats.get(copied.from)?.length === 0 ? copied.ranges : [];
  const repeated: number[] = [];
  for (let record = 0, range = 0; record < end;) {
    if (range < skipped.length && record === skipped[range]) {
      record = skipped[range + 1];
      range += 2;
      continue;
    }
    const kind: Kind = cells[record + Field.Type] & 3;
    const mayHaveTwo = cells[record + Field.Next] > record + 2 * Field.Count;
    if (kind === Kind.Map && mayHaveTwo) findRepeats(source, record, repeated);
    record += Field.Count;
  }
  repeats.set(
    source.tape,
    repeated.sort((a, b) => a - b),
  );
  return repeated;
}

function findRepeats(source: Source, map: number, repeated: number[]): void {
  const { cells } = source.tape;
  const end = cells[map + Field.Next];
  let size = 0;
  for (let record = map + Field.Count; record < end; record = cells[record + Field.Next]) size++;
  const slots = 4 << (31 - Math.clz32(size));
  // Each slot holds a record and its key's hash.
  const table = 2 * slots > SMALL_TABLE.length ? new Int32Array(2 * slots) : SMALL_TABLE;
  if (table === SMALL_TABLE) for (let cell = 0; cell < 2 * slots; cell += 2) table[cell] = 0;

  for (let record = map + Field.Count; record < end; record = cells[record + Field.Next]) {
    const hash = keyHash(source, record);
    let slot = hash & (slots - 1);
    while (
      table[2 * slot] !== 0 &&
      (table[2 * slot + 1] !== hash || nameAt(source, table[2 * slot]) !== nameAt(source, record))
    )
      slot = (slot + 1) & (slots - 1);
    if (table[2 * slot] !== 0) repeated.push(record);
    table[2 * slot] = record;
    table[2 * slot + 1] = hash;
  }
}

function keyHash(source: Source, record: number): number {
  const { text, tape, format } = source;
  const quote = format.keyQuotes;
  const isWrittenOut = tape.extras.size === 0 || tape.extras.get(record)?.name === undefined;
  const hash = isWrittenOut
    ? hashUnescaped(text, tape.cells[record + Field.Head] + quote, tape.cells[record + Field.NameEnd] - quote)
    : 0;
  if (hash !== 0) return hash;
  const name = nameAt(source, record).replaceAll('\\', '/');
  return hashUnescaped(name, 0, name.length);
}

/** Zero for text with a backslash, which may be an escape. */
function hashUnescaped(text: string, start: number, end: number): number {
  let hash = 1;
  for (let at = start; at < end; at++) {
    const code = text.charCodeAt(at);
    if (code === BACKSLASH) return 0;
    hash = Math.imul(hash ^ code, 0x01000193);
  }
  return hash ^ (hash >>> 15);
}

export const mayRepeatKeys = (map: Entry): boolean => repeatedRecords(map.source).length > 0;

/** The entries whose key already stands earlier in the same map. `<<` may repeat. */
export function duplicateKeys(source: Source): Entry[] {
  return repeatedRecords(source)
    .map((record) => source.stream.find(record))
    .filter(({ name }) => name !== MERGE_KEY);
}

export function duplicateWarnings(source: Source): string[] {
  const duplicates = duplicateKeys(source);
  const warnings = duplicates
    .slice(0, MAX_WARNINGS)
    .map((entry) => placed(`duplicate key ${JSON.stringify(entry.name)}`, source.placeOf(entry.head)));
  const more = duplicates.length - MAX_WARNINGS;
  return more > 0 ? [...warnings, placed(`${more} more duplicate keys`, { file: source.name })] : warnings;
}
