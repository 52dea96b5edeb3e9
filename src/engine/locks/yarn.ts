// yarn.lock: a key lists the descriptors, such as `time@npm:^1.0.0`, that were resolved to its record.
import type { Sources } from '../plan/plan';
import { SIDES } from '../core/sides';
import type { Violation } from '../schema/schema';
import { fieldsOf, type Entry } from '../syntax/entry';
import { gapAt } from './gaps';
import { textOf } from './tree';

/** By its message, the record that has each fault. */
function faultsIn(document: Entry): Map<string, Entry> {
  const faults = new Map<string, Entry>();
  const known = new Set<string>();
  const records = fieldsOf(document);
  for (const [key, record] of records) {
    for (const descriptor of key.split(', ')) {
      if (known.has(descriptor)) faults.set(`${descriptor} has two records`, record);
      known.add(descriptor);
    }
  }
  for (const record of records.values()) {
    for (const [name, use] of fieldsOf(record.get('dependencies'))) {
      // Before Yarn 4, only the keys have the protocol.
      const range = textOf(use);
      if (!known.has(`${name}@${range}`) && !known.has(`${name}@npm:${range}`))
        faults.set(`${name}@${range} is needed, but has no record`, record);
    }
  }
  return faults;
}

export function yarnGaps(result: Entry, sources: Sources): Violation[] {
  const faults = [...faultsIn(result)];
  // The manifest's `resolutions` leave a descriptor without a record, on the side too.
  const earlier = faults.length > 0 ? SIDES.map((side) => faultsIn(sources[side].root)) : [];
  return faults.flatMap(([message, record]) => (earlier.some((own) => own.has(message)) ? [] : gapAt(record, message)));
}
