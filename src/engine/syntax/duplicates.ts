import { placed } from '../errors';
import { nameAt, type Entry } from './entry';
import type { Source } from './source';
import { Field, Kind } from './tape';

export const MERGE_KEY = '<<';

const MAX_WARNINGS = 20;
const FEW_KEYS = 8;

/** The entries whose key already stands earlier in the same map. */
export function duplicateKeys(source: Source): Entry[] {
  const { cells, end } = source.tape;
  const repeated: number[] = [];
  const few: string[] = [];
  for (let map = 0; map < end; map += Field.Count) {
    if (((cells[map + Field.Type] & 3) as Kind) !== Kind.Map) continue;
    few.length = 0;
    let many: Set<string> | undefined;
    for (let record = map + Field.Count; record < cells[map + Field.Next]; record = cells[record + Field.Next]) {
      const name = nameAt(source, record);
      if ((many ? many.has(name) : few.includes(name)) && name !== MERGE_KEY) repeated.push(record);
      if (many) many.add(name);
      else if (few.push(name) > FEW_KEYS) many = new Set(few);
    }
  }
  return repeated.sort((a, b) => a - b).map((record) => source.stream.find(record));
}

export function duplicateWarnings(source: Source): string[] {
  const duplicates = duplicateKeys(source);
  const warnings = duplicates
    .slice(0, MAX_WARNINGS)
    .map((entry) => placed(`duplicate key ${JSON.stringify(entry.name)}`, source.placeOf(entry.head)));
  const more = duplicates.length - MAX_WARNINGS;
  return more > 0 ? [...warnings, placed(`${more} more duplicate keys`, { file: source.name })] : warnings;
}
