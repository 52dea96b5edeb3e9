// Decides which entries of the versions of one collection are the same entry.
import { presentIn, SIDES, type Side } from '../core/sides';
import { fitsWildcard } from '../core/wildcard';
import { sameData } from '../data/equality';
import { documentIdentity } from '../paths/path';
import { mayRepeatKeys } from '../syntax/duplicates';
import type { Entry } from '../syntax/entry';
import { Shape } from '../syntax/tape';
import { invert, NONE, pairByOccurrence, pairUnique, unpaired } from '../text/sequence';
import { MOSTLY_ALIKE } from './guesses/evidence';
import { followIds } from './ids';
import { Lineage } from './lineage';
import type { ListOptions } from './list-modes';
import { givenKey, nameEntries, type Naming } from './naming';
import { isClearlySortable, pairByAlignment, partsValueFromFlag, throughBase } from './pair-items';
import { followRenames, type Doubts } from './guesses/renames';
import { hasContinuations, pairRepeated, withContext } from './repeated-names';
import { Features } from './guesses/similarity';
import { pairKnownItems } from './traits/pair-known';
import type { Traits } from './traits/traits';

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
  /** What becomes of different entries that both sides put in one place. `order` keeps them, and asks which go first. */
  readonly insertions: 'keep' | 'conflict' | 'order';
  /** The items are a set. */
  readonly isUnordered?: boolean;
  /** What the rules say of this collection. */
  readonly traits?: Traits;
  /** New entries of the right go last, not next to their siblings. */
  readonly appends?: boolean;
  readonly doubts?: Doubts;
  /** For a list: the fields that were given to identify its items. */
  readonly key?: readonly string[];

  /** Some keys must stay below the one that they continue. */
  readonly hasContinuations?: boolean;
  readonly warning?: string;
}

// Most collections are small, and without a base each needs such an array.
const FEW_NONES = Array.from({ length: 32 }, (_, size) => new Int32Array(size).fill(NONE));

/** Shared where it is small, so never to be written to. */
const none = ({ size }: Entry): Int32Array => FEW_NONES.at(size) ?? new Int32Array(size).fill(NONE);

/** Gives nothing for lists that are one value. */
export function pairEntries(collections: Collections, options: ListOptions = {}): Pairing | undefined {
  const { left } = collections;
  if (left.shape === Shape.Stream) return pairDocuments(collections);
  const pairing = left.isMap ? pairKeys(collections, options) : pairItems(collections, options);
  const { traits } = options;
  if (!pairing || !traits) return pairing;
  return isOrdered(collections, traits)
    ? { ...pairing, traits, insertions: left.isMap ? 'order' : 'conflict', sortKeys: undefined, isUnordered: false }
    : { ...pairing, traits };
}

function isOrdered({ left, right }: Collections, { ordered = false }: Traits): boolean {
  if (typeof ordered === 'boolean') return ordered;
  return [left, right].some((map) => !map.isMap || map.names().some((name) => !fitsWildcard(ordered.except, name)));
}

function pairKeys(collections: Collections, { holdsRecords }: ListOptions): Pairing {
  const { left, right, base } = collections;
  const names = { left: left.names(), right: right.names(), base: base?.names() };
  const continues = presentIn(collections).some(hasContinuations);
  const mayRepeat = continues || presentIn(collections).some(mayRepeatKeys);
  // Every map passes here, and a spread would take longer than the pairing.
  const { leftToRight, leftToBase, rightToBase, insertions, doubts } = pairByName(collections, names, {
    mayRepeat,
    holdsRecords,
  });
  const sortKeys = continues ? undefined : names;
  return { leftToRight, leftToBase, rightToBase, insertions, doubts, sortKeys, hasContinuations: continues };
}

function pairItems(collections: Collections, options: ListOptions): Pairing | undefined {
  const { left, right, base } = collections;
  const { lists = 'auto', traits, holdsRecords } = options;
  const known =
    traits && !givenKey(presentIn(collections), options)
      ? pairKnownItems(collections, traits, options.isBaseless)
      : undefined;
  if (known) return known === 'whole' ? undefined : known;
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
  const naming = nameEntries(presentIn(collections), options);
  if (!naming) {
    const aligned = base && pairByAlignment({ left, right, base }, 'auto');
    return aligned && !partsValueFromFlag({ left, right, base }, aligned) ? aligned : undefined;
  }
  const { identity, key, warning } = naming;
  const names = namesIn(naming);
  const pairing = pairByName(collections, names, {
    identity: key?.[0] ?? identity,
    mayRepeat: key !== undefined,
    key,
    holdsRecords,
  });
  return { ...pairing, identity, key, warning, sortKeys: isClearlySortable(base) ? names : undefined };
}

function pairDocuments(streams: Collections): Pairing {
  const { left, right, base } = streams;
  const all = presentIn(streams);
  const hasBase = base !== undefined && !(base.size === 1 && base.child(0).isBlank);
  if (base && all.every((stream) => stream.size === 1) && !isOnlyDocumentReplaced({ left, right, base }))
    return pairByPosition(streams);
  const naming = nameEntries(hasBase ? all : [left, right]);
  if (naming) return pairByName(hasBase ? streams : { left, right }, namesIn(naming), { mayRepeat: true });
  return hasBase ? pairByAlignment({ left, right, base }, 'auto') : pairByPosition({ left, right });
}

/** Whether one side put another object in the place of a file's only one, while the other side changed that. */
function isOnlyDocumentReplaced(streams: Required<Collections>): boolean {
  const [left, right, base] = presentIn(streams).map((stream) => stream.child(0));
  if (!base.source.text.includes('metadata')) return false;
  const [onLeft, onRight, inBase] = [left, right, base].map((document) => documentIdentity(document)?.join());
  if (!onLeft || !onRight || !inBase || (onLeft === inBase) === (onRight === inBase)) return false;
  const [renamed, other] = onLeft === inBase ? [right, left] : [left, right];
  return !sameData(other, base) && new Features(renamed).likeness(new Features(base)) < MOSTLY_ALIKE;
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

interface NameRules {
  /** The field that holds an item's name. */
  readonly identity?: string;
  readonly mayRepeat: boolean;
  /** The fields that were given to identify the items. Without them the identity is a guess, and an id outranks it. */
  readonly key?: readonly string[];
  readonly holdsRecords?: boolean;
}

function pairByName(
  collections: Collections,
  names: Names,
  { identity, mayRepeat, key, holdsRecords }: NameRules,
): Pairing {
  const { left, right, base } = collections;
  const pair = (side: Side, collection: Entry, otherNames: readonly string[]): Int32Array =>
    mayRepeat
      ? pairRepeated({ collection: collections[side], names: names[side] }, { collection, names: otherNames })
      : pairUnique(names[side], otherNames);
  if (!base || !names.base) {
    const leftToRight = pair('left', right, names.right);
    // Without a base, an unpaired repeat would be added beside the one that it was meant for.
    if (mayRepeat) pairNew(leftToRight, names, unpaired(leftToRight), unpaired(invert(leftToRight, right.size)));
    return { leftToRight, leftToBase: none(left), rightToBase: none(right), insertions: 'keep' };
  }
  const lineages = {
    left: new Lineage(left, base, pair('left', base, names.base)),
    right: new Lineage(right, base, pair('right', base, names.base)),
  };
  if (!key && identity !== undefined) for (const side of SIDES) followIds(lineages[side], identity);
  const doubts = holdsRecords ? undefined : followRenames(lineages, { names, identity, key });
  const [leftToBase, rightToBase] = [lineages.left.toBase, lineages.right.toBase];
  const leftToRight = throughBase(leftToBase, rightToBase, base);
  pairNew(leftToRight, names, lineages.left.added, lineages.right.added);
  return { leftToRight, leftToBase, rightToBase, insertions: 'keep', doubts };
}

/** Pairs the entries that both sides added under one name. */
function pairNew(leftToRight: Int32Array, names: Names, onLeft: readonly number[], onRight: readonly number[]): void {
  if (onLeft.length === 0 || onRight.length === 0) return;
  const [leftNames, rightNames] = [withContext(names.left), withContext(names.right)];
  const partners = pairByOccurrence(
    onLeft.map((at) => leftNames[at]),
    onRight.map((at) => rightNames[at]),
  );
  partners.forEach((partner, index) => {
    if (partner !== NONE) leftToRight[onLeft[index]] = onRight[partner];
  });
}
