// Decides which entries of the versions of one collection are the same entry.
import { presentIn, type Side } from '../core/sides';
import { mayRepeatKeys } from '../syntax/duplicates';
import type { Entry } from '../syntax/entry';
import { Shape } from '../syntax/tape';
import { NONE, pairByOccurrence, pairUnique } from '../text/sequence';
import { unpaired } from './align-items';
import type { ListMode } from './list-modes';
import { nameEntries, type Naming } from './naming';
import { isClearlySortable, pairByAlignment, partsValueFromFlag, throughBase } from './pair-items';
import { withRenames } from './renames';

/** Two collections of one kind, and the base's if it is of that kind too. */
export interface Collections extends Readonly<Record<Side, Entry>> {
  readonly base?: Entry;
}

export interface Pairing {
  readonly leftToRight: Int32Array;
  readonly leftToBase: Int32Array;
  readonly rightToBase: Int32Array;
  /** The field that identifies the items. */
  readonly identity?: string;
  /** What to sort the entries by, if they can be sorted. */
  readonly sortKeys?: Readonly<Record<Side, readonly string[]>>;
  /** What becomes of different entries that both sides put in one place. */
  readonly insertions: 'keep' | 'conflict';
  /** New entries of the right go last, not next to their siblings. */
  readonly appends?: boolean;
}

// Most collections are small, and without a base each needs such an array.
const FEW_NONES = Array.from({ length: 32 }, (_, size) => new Int32Array(size).fill(NONE));

/** Shared where it is small, so never to be written to. */
const none = ({ size }: Entry): Int32Array => FEW_NONES.at(size) ?? new Int32Array(size).fill(NONE);

/** Gives nothing for lists that are one value. */
export function pairEntries(collections: Collections, lists: ListMode = 'auto'): Pairing | undefined {
  const { left, right, base } = collections;
  if (left.shape === Shape.Stream) return pairDocuments(collections);
  if (left.isMap) {
    const names = { left: left.names(), right: right.names(), base: base?.names() };
    return { ...pairByName(collections, names), sortKeys: names };
  }
  if (lists === 'replace') return undefined;
  if (lists === 'index') return pairByPosition(collections);
  if (lists === 'append' || lists === 'union') {
    if (base) return pairByAlignment({ left, right, base }, lists);
    return {
      leftToRight: none(left),
      leftToBase: none(left),
      rightToBase: none(right),
      insertions: 'keep',
      appends: true,
    };
  }
  const naming = nameEntries(presentIn(collections), lists);
  if (!naming) {
    const aligned = base && pairByAlignment({ left, right, base }, 'auto');
    return aligned && !partsValueFromFlag({ left, right, base }, aligned) ? aligned : undefined;
  }
  const { identity } = naming;
  const names = namesIn(naming);
  return {
    ...pairByName(collections, names, identity),
    identity,
    sortKeys: isClearlySortable(base) ? names : undefined,
  };
}

function pairDocuments(streams: Collections): Pairing {
  const { left, right, base } = streams;
  const all = presentIn(streams);
  const hasBase = base !== undefined && !(base.size === 1 && base.child(0).isBlank);
  if (base && all.every((stream) => stream.size === 1)) return pairByPosition(streams);
  const naming = nameEntries(hasBase ? all : [left, right]);
  if (naming) return pairByName(hasBase ? streams : { left, right }, namesIn(naming));
  return hasBase ? pairByAlignment({ left, right, base }, 'auto') : pairByPosition({ left, right });
}

function pairByPosition({ left, right, base }: Collections): Pairing {
  const positions = (from: Entry, to?: Entry): Int32Array =>
    none(from).map((_, position) => (position < (to?.size ?? 0) ? position : NONE));
  return {
    leftToRight: positions(left, right),
    leftToBase: positions(left, base),
    rightToBase: positions(right, base),
    insertions: 'keep',
  };
}

interface Names extends Readonly<Record<Side, readonly string[]>> {
  readonly base?: readonly string[];
}

const namesIn = ({ names }: Naming): Names => ({ left: names[0], right: names[1], base: names.at(2) });

function pairByName({ left, right, base }: Collections, names: Names, identity?: string): Pairing {
  const pairNames =
    left.isMap && presentIn({ left, right, base }).every((map) => !mayRepeatKeys(map)) ? pairUnique : pairByOccurrence;
  if (!base || !names.base) {
    return {
      leftToRight: pairNames(names.left, names.right),
      leftToBase: none(left),
      rightToBase: none(right),
      insertions: 'keep',
    };
  }
  const leftLineage = { collection: left, names: names.left, toBase: pairNames(names.left, names.base) };
  const rightLineage = { collection: right, names: names.right, toBase: pairNames(names.right, names.base) };
  const [leftToBase, rightToBase] = withRenames(leftLineage, rightLineage, base, identity);
  const leftToRight = throughBase(leftToBase, rightToBase, base);
  const [leftNew, rightNew] = [unpaired(leftToBase), unpaired(rightToBase)];
  const partners = pairByOccurrence(
    leftNew.map((position) => names.left[position]),
    rightNew.map((position) => names.right[position]),
  );
  partners.forEach((partner, index) => {
    if (partner !== NONE) leftToRight[leftNew[index]] = rightNew[partner];
  });
  return { leftToRight, leftToBase, rightToBase, insertions: 'keep' };
}
