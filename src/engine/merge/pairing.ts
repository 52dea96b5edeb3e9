// Decides which entries of the versions of one collection are the same entry.
import { addTo } from '../groups';
import type { LocalOptions } from '../options/scope';
import { presentIn, type Side } from '../sides';
import { hashData, sameData } from '../syntax/data';
import { mayRepeatKeys } from '../syntax/duplicates';
import type { Entry } from '../syntax/entry';
import { Shape } from '../syntax/tape';
import { commonSubsequence, invert, NONE, pairByOccurrence, pairUnique } from '../text/sequence';
import { alignItems, hashesOf, uniquePositions, unpaired } from './align-items';
import { documentNames, identityFor, itemNames } from './identity';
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

const FEW_NONES = Array.from({ length: 32 }, (_, size) => new Int32Array(size).fill(NONE));

/** Shared where it is small, so never to be written to. */
const none = ({ size }: Entry): Int32Array => FEW_NONES.at(size) ?? new Int32Array(size).fill(NONE);

/** Gives nothing for lists that are one value. */
export function pairEntries(collections: Collections, lists: LocalOptions['lists'] = 'auto'): Pairing | undefined {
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
  const identity = identityFor(presentIn(collections), lists);
  if (identity === undefined) {
    const aligned = base && pairByAlignment({ left, right, base }, 'auto');
    return aligned && !partsValueFromFlag({ left, right, base }, aligned) ? aligned : undefined;
  }
  const names = {
    left: itemNames(left, identity),
    right: itemNames(right, identity),
    base: base && itemNames(base, identity),
  };
  return {
    ...pairByName(collections, names, identity),
    identity,
    sortKeys: isClearlySortable(base) ? names : undefined,
  };
}

const isClearlySortable = (base?: Entry): boolean => (base?.size ?? 0) >= 4;

function pairDocuments(streams: Collections): Pairing {
  const { left, right, base } = streams;
  const all = presentIn(streams);
  const hasBase = base !== undefined && !(base.size === 1 && base.child(0).isBlank);
  if (base && all.every((stream) => stream.size === 1)) return pairByPosition(streams);
  const names = documentNames(hasBase ? all : [left, right]);
  if (names)
    return pairByName(hasBase ? streams : { left, right }, { left: names[0], right: names[1], base: names.at(2) });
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

function throughBase(leftToBase: Int32Array, rightToBase: Int32Array, base: Entry): Int32Array {
  const baseToRight = invert(rightToBase, base.size);
  return leftToBase.map((original) => (original === NONE ? NONE : baseToRight[original]));
}

interface Names extends Readonly<Record<Side, readonly string[]>> {
  readonly base?: readonly string[];
}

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
  const ours = { collection: left, names: names.left, toBase: pairNames(names.left, names.base) };
  const theirs = { collection: right, names: names.right, toBase: pairNames(names.right, names.base) };
  const [leftToBase, rightToBase] = withRenames(ours, theirs, base, identity);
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

function pairByAlignment(lists: Required<Collections>, mode: 'auto' | 'append' | 'union'): Pairing {
  const { left, right, base } = lists;
  const [leftToBase, rightToBase] = [alignItems(left, base), alignItems(right, base)];
  const hasInsertions = leftToBase.includes(NONE) || rightToBase.includes(NONE);
  const isSet = hasInsertions && (mode === 'union' || (mode === 'auto' && isSetLike(lists)));
  if (isSet) {
    unpairEditsInto(left, leftToBase, right, rightToBase);
    unpairEditsInto(right, rightToBase, left, leftToBase);
  }
  const leftToRight = throughBase(leftToBase, rightToBase, base);
  const pairing = { leftToRight, leftToBase, rightToBase, insertions: mode === 'auto' ? 'conflict' : 'keep' } as const;
  if (!leftToBase.includes(NONE) || !rightToBase.includes(NONE)) return pairing;

  pairEqualInsertions(lists, pairing, isSet);
  return { ...pairing, sortKeys: sortKeysOf(lists, pairing) };
}

/** A list's values, if their being in order would show that the list is kept sorted. */
function sortKeysOf({ left, right, base }: Required<Collections>, pairing: Pairing): Pairing['sortKeys'] {
  const { leftToRight, leftToBase, rightToBase } = pairing;
  if (![left, right].every((list) => list.children().every((item) => item.isScalar))) return undefined;
  const [ours, theirs] = [left, right].map((list) => list.children().map((item) => item.value));
  // A few items are in order by chance, unless both sides went out of their way to insert before the end.
  const mayBeCommands = base.size < 8 && ours.some((value) => value.includes(' '));
  const isDeliberate =
    (isClearlySortable(base) && !mayBeCommands) ||
    (base.size >= 2 && leftToBase.at(-1) !== NONE && rightToBase.at(-1) !== NONE);
  // `LOG=debug` and `LOG=warn` are two values for one name.
  const nameIn = (value: string): string | undefined => /^[^=]+(?==)/.exec(value)?.[0];
  const named = new Set(
    unpaired(leftToBase).flatMap((at) => (leftToRight[at] === NONE ? (nameIn(ours[at]) ?? []) : [])),
  );
  const areRivals = unpaired(rightToBase).some((at) => named.has(nameIn(theirs[at]) ?? ''));
  return isDeliberate && !areRivals ? { left: ours, right: theirs } : undefined;
}

const isFlag = (item: Entry): boolean => item.isScalar && item.value.startsWith('-');

/** One side deleted a flag with its value and the other changed the value, which makes no sense alone. */
function partsValueFromFlag(
  { left, right, base }: Required<Collections>,
  { leftToBase, rightToBase }: Pairing,
): boolean {
  const [inLeft, inRight] = [invert(leftToBase, base.size), invert(rightToBase, base.size)];
  const parts = (inDeleter: Int32Array, editor: Entry, inEditor: Int32Array): boolean =>
    unpaired(inDeleter, 1).some((at) => {
      if (inDeleter[at - 1] !== NONE || inEditor[at] === NONE) return false;
      const [flag, value] = [base.child(at - 1), base.child(at)];
      return isFlag(flag) && !isFlag(value) && !sameData(value, editor.child(inEditor[at]));
    });
  return parts(inLeft, right, inRight) || parts(inRight, left, inLeft);
}

/** An item that was edited into one that the other side inserted counts as inserted too, so that it is there once. */
function unpairEditsInto(list: Entry, toBase: Int32Array, other: Entry, otherToBase: Int32Array): void {
  const inserted = new Set(unpaired(otherToBase).map((position) => hashData(other.child(position))));
  if (inserted.size === 0) return;
  hashesOf(list).forEach((hash, position) => {
    if (inserted.has(hash)) toBase[position] = NONE;
  });
}

// In a command line a value belongs to the flag before it, so the same value twice is no repetition.
function isSetLike({ left, right }: Collections): boolean {
  return [left, right].every(
    (list) =>
      uniquePositions(hashesOf(list)).size === list.size &&
      !list.children().some((item) => isFlag(item) || item.type === 'number'),
  );
}

/** An item that both sides inserted is one item: in the same place always, and in a set anywhere. */
function pairEqualInsertions({ left, right, base }: Required<Collections>, pairing: Pairing, anywhere: boolean): void {
  const { leftToRight, leftToBase, rightToBase } = pairing;
  const [inLeft, inRight] = [invert(leftToBase, base.size), invert(rightToBase, base.size)];
  const byPlace = (toBase: Int32Array): Map<number, number[]> => {
    const places = new Map<number, number[]>();
    let place = NONE;
    toBase.forEach((original, position) => {
      if (original === NONE) addTo(places, place, position);
      else if (!anywhere && inLeft[original] !== NONE && inRight[original] !== NONE) place = original;
    });
    return places;
  };
  const [leftHashes, rightHashes] = [hashesOf(left), hashesOf(right)];
  const rightPlaces = byPlace(rightToBase);
  for (const [place, ours] of byPlace(leftToBase)) {
    const theirs = rightPlaces.get(place) ?? [];
    const partners = (anywhere ? pairByOccurrence : commonSubsequence)(
      ours.map((at) => leftHashes[at]),
      theirs.map((at) => rightHashes[at]),
    );
    partners.forEach((partner, index) => {
      if (partner !== NONE && sameData(left.child(ours[index]), right.child(theirs[partner])))
        leftToRight[ours[index]] = theirs[partner];
    });
  }
}
