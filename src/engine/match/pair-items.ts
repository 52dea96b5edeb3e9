// Pairs the items of lists without identities, through the base.
import { addTo } from '../core/groups';
import { hashData, hashesOf, sameData } from '../data/equality';
import type { Entry } from '../syntax/entry';
import { commonSubsequence, invert, NONE, pairByOccurrence, uniquePositions, unpaired } from '../text/sequence';
import { alignItems } from './align-items';
import type { Collections, Pairing } from './pairing';
import { followRenames } from './guesses/renames';
import { hasContinuations } from './repeated-names';

/** Three items are in order by chance one time in six, and four one time in 24. */
const CLEARLY_SORTED_SIZE = 4;
/** Shorter lists of phrases may be the steps of a script, whose order is no alphabet's. */
const LONGEST_SCRIPT = 8;

export const isClearlySortable = (base?: Entry): boolean => (base?.size ?? 0) >= CLEARLY_SORTED_SIZE;

export function throughBase(leftToBase: Int32Array, rightToBase: Int32Array, base: Entry): Int32Array {
  const baseToRight = invert(rightToBase, base.size);
  return leftToBase.map((original) => (original === NONE ? NONE : baseToRight[original]));
}

export function pairByAlignment(lists: Required<Collections>, mode: 'auto' | 'append' | 'union'): Pairing {
  const { left, right, base } = lists;
  const lineages = { left: alignItems(left, base), right: alignItems(right, base) };
  const doubts = followRenames(lineages, {});
  const [leftToBase, rightToBase] = [lineages.left.toBase, lineages.right.toBase];
  const hasInsertions = leftToBase.includes(NONE) || rightToBase.includes(NONE);
  const isSet = hasInsertions && (mode === 'union' || (mode === 'auto' && isSetLike(lists)));
  if (isSet) unpairEditsIntoInsertions(lists, leftToBase, rightToBase);
  const leftToRight = throughBase(leftToBase, rightToBase, base);
  const pairing = {
    leftToRight,
    leftToBase,
    rightToBase,
    doubts,
    insertions: mode === 'auto' ? 'conflict' : 'keep',
  } as const;
  if (!leftToBase.includes(NONE) || !rightToBase.includes(NONE)) return pairing;

  pairEqualInsertions(lists, pairing, isSet);
  if (mode === 'auto' && [left, right].some((list) => list.children().some(isCommand))) keepRunsWhole(lists, pairing);
  return { ...pairing, sortKeys: sortKeysOf(lists, pairing) };
}

/** A list's values, if their being in order would show that the list is kept sorted. */
export function sortKeysOf({ left, right, base }: Required<Collections>, pairing: Pairing): Pairing['sortKeys'] {
  const { leftToRight, leftToBase, rightToBase } = pairing;
  if (![left, right].every((list) => list.children().every((item) => item.isScalar))) return undefined;
  const [onLeft, onRight] = [left, right].map((list) => list.children().map((item) => item.value));
  // A few items are in order by chance, unless both sides went out of their way to insert before the end.
  const mayBeCommands = base.size < LONGEST_SCRIPT && [...onLeft, ...onRight].some((value) => value.includes(' '));
  const isDeliberate =
    (isClearlySortable(base) && !mayBeCommands) ||
    (base.size >= 2 && leftToBase.at(-1) !== NONE && rightToBase.at(-1) !== NONE);
  // `LOG=debug` and `LOG=warn` are two values for one name.
  const nameIn = (value: string): string | undefined => /^[^=]+(?==)/.exec(value)?.[0];
  const named = new Set(
    unpaired(leftToBase).flatMap((at) => (leftToRight[at] === NONE ? (nameIn(onLeft[at]) ?? []) : [])),
  );
  const areRivals = unpaired(rightToBase).some((at) => named.has(nameIn(onRight[at]) ?? ''));
  return isDeliberate && !areRivals ? { left: onLeft, right: onRight } : undefined;
}

const isFlag = (item: Entry): boolean => item.isScalar && item.value.startsWith('-');

/** One side deleted a flag with its value and the other changed the value, which makes no sense alone. */
export function partsValueFromFlag(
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
export function unpairEditsIntoInsertions(
  { left, right }: Collections,
  leftToBase: Int32Array,
  rightToBase: Int32Array,
): void {
  unpairEditsInto(left, leftToBase, right, rightToBase);
  unpairEditsInto(right, rightToBase, left, leftToBase);
}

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
      !list.children().some((item) => isFlag(item) || item.type === 'number' || hasContinuations(item)),
  );
}

/** An item that both sides inserted is one item: in the same place always, and in a set anywhere. */
function pairEqualInsertions({ left, right, base }: Required<Collections>, pairing: Pairing, anywhere: boolean): void {
  const { leftToRight } = pairing;
  const [leftPlaces, rightPlaces] = insertionsByPlace(pairing, base, anywhere);
  const [leftHashes, rightHashes] = [hashesOf(left), hashesOf(right)];

  for (const [place, onLeft] of leftPlaces) {
    const onRight = rightPlaces.get(place) ?? [];
    const partners = (anywhere ? pairByOccurrence : commonSubsequence)(
      onLeft.map((at) => leftHashes[at]),
      onRight.map((at) => rightHashes[at]),
    );
    partners.forEach((partner, index) => {
      if (partner !== NONE && sameData(left.child(onLeft[index]), right.child(onRight[partner])))
        leftToRight[onLeft[index]] = onRight[partner];
    });
  }
}

/** The left's new items and the right's, by the base item that they follow. With `anywhere`, all are in one place. */
function insertionsByPlace(
  { leftToBase, rightToBase }: Pairing,
  base: Entry,
  anywhere: boolean,
): Map<number, number[]>[] {
  const [inLeft, inRight] = [invert(leftToBase, base.size), invert(rightToBase, base.size)];
  return [leftToBase, rightToBase].map((toBase) => {
    const places = new Map<number, number[]>();
    let place = NONE;
    toBase.forEach((original, position) => {
      if (original === NONE) addTo(places, place, position);
      else if (!anywhere && inLeft[original] !== NONE && inRight[original] !== NONE) place = original;
    });
    return places;
  });
}

const isCommand = (item: Entry): boolean => isFlag(item) || (item.isScalar && item.value.includes(' '));

/** In a script or a command line, two different runs each need the lines that they happen to end in. */
function keepRunsWhole({ base }: Required<Collections>, pairing: Pairing): void {
  const { leftToRight } = pairing;
  const [leftPlaces, rightPlaces] = insertionsByPlace(pairing, base, false);
  for (const [place, onLeft] of leftPlaces) {
    const onRight = new Set(rightPlaces.get(place));
    const shared = onLeft.filter((position) => onRight.has(leftToRight[position]));
    if (shared.length < Math.min(onLeft.length, onRight.size))
      for (const position of shared) leftToRight[position] = NONE;
  }
}
