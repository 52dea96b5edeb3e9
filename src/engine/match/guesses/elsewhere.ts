// A new entry that looks like a sibling which went may look still more like one that went from another collection.
import type { Entry } from '../../syntax/entry';
import type { Source } from '../../syntax/source';
import { MOSTLY_ALIKE } from './evidence';
import { countIn, walk } from './occurrences';
import { Features } from './similarity';

/** How many of the maps that a side lacks are compared, to stay linear, and how many entries each may hold. */
const MOST_COMPARED = 200;
const LARGEST = 200;
/** In scalars that differ. */
const CLEARLY_CLOSER = 1;

interface Lacked {
  readonly entry: Entry;
  readonly features: Features;
}

/** By the side. */
const known = new WeakMap<Source, Lacked[]>();

function lackedBy(side: Source, base: Source): Lacked[] {
  const lacked = known.get(side) ?? [];
  if (known.has(side)) return lacked;
  walk(base.stream, (entry) => {
    const isWeighed = lacked.length < MOST_COMPARED && entry.isMap && entry.size > 1 && entry.weight <= LARGEST;
    if (isWeighed && countIn(side, entry) < countIn(base, entry)) lacked.push({ entry, features: new Features(entry) });
  });
  known.set(side, lacked);
  return lacked;
}

export function hasCloserOrigin(entry: Entry, before: Entry): boolean {
  if (!entry.isMap || entry.weight > LARGEST) return false;
  const own = new Features(entry);
  const distanceTo = (other: Features): number => own.total + other.total - 2 * own.shared(other);
  const limit = distanceTo(new Features(before)) - CLEARLY_CLOSER;
  const isElsewhere = ({ record, parent }: Entry): boolean =>
    parent?.record !== before.parent?.record && !before.has(record);
  return (
    limit > 0 &&
    lackedBy(entry.source, before.source).some(
      (other) =>
        isElsewhere(other.entry) && distanceTo(other.features) <= limit && own.likeness(other.features) >= MOSTLY_ALIKE,
    )
  );
}
