// Pairs the items of a list by its traits.
import { presentIn, SIDES, type Side } from '../../core/sides';
import { hashData } from '../../data/equality';
import type { Entry } from '../../syntax/entry';
import { invert, NONE, pairByOccurrence, unpaired } from '../../text/sequence';
import { followRenames } from '../guesses/renames';
import { fieldValues } from '../identity';
import { followIds } from '../ids';
import type { Naming } from '../naming';
import { isClearlySortable, sortKeysOf, throughBase, unpairEditsIntoInsertions } from '../pair-items';
import type { Collections, Pairing } from '../pairing';
import { hasNegation, isUniqueField, isUnknown, knownLineage, nameKnownItems, withoutBase } from './known-items';
import { pairLines } from './pair-lines';
import { areRivals, pairRepeats, repeatsIn } from './repeated-items';
import { isSet, type Traits } from './traits';

type BySide<T> = Readonly<Record<Side, readonly T[]>>;

/** Gives nothing where the traits do not apply, and `whole` where they make the list one value. */
export function pairKnownItems(lists: Collections, traits: Traits, isBaseless = false): Pairing | 'whole' | undefined {
  const { left, right, base } = lists;
  const all = presentIn(lists);
  if (traits.items === 'lines') return (base && pairLines({ left, right, base })) ?? 'whole';
  const found = nameKnownItems(all, traits);
  const naming = base ? found : found && withoutBase(all, found, traits);
  if (!naming) return undefined;

  const { identity } = naming;
  const names = { left: naming.names[0], right: naming.names[1] };
  const inherited = base ? pairWithBase({ left, right, base }, naming, traits) : withNoBase(lists, naming);
  if (!inherited) return 'whole';
  const added = { left: unpaired(inherited.leftToBase), right: unpaired(inherited.rightToBase) };
  pairAdded(inherited.leftToRight, added, names);
  if (identity !== undefined && (isBaseless || isUniqueField(identity, traits)))
    pairAdded(inherited.leftToRight, added, { left: fieldValues(left, identity), right: fieldValues(right, identity) });

  if (isSet(traits) && isEmptied(inherited)) return 'whole';

  const isInDoubt = needsPlaces(lists, traits, names, added, inherited.leftToRight);
  const pairing: Pairing = {
    ...inherited,
    identity,
    insertions: isInDoubt ? 'conflict' : 'keep',
    isUnordered: isSet(traits) && !isNegated(lists, traits),
  };
  return base && !isInDoubt ? { ...pairing, sortKeys: sortKeysFor({ left, right, base }, pairing, names) } : pairing;
}

/** Whether it takes a person to say what becomes of new items that meet. */
function needsPlaces(
  lists: Collections,
  traits: Traits,
  names: BySide<string>,
  added: BySide<number>,
  leftToRight: Int32Array,
): boolean {
  if (!isSet(traits)) return SIDES.some((side) => added[side].some((at) => isUnknown(names[side][at])));
  const shared = new Set(leftToRight);
  const onLeft = added.left.filter((at) => leftToRight[at] === NONE).map((at) => lists.left.child(at));
  const onRight = added.right.filter((at) => !shared.has(at)).map((at) => lists.right.child(at));
  if (isNegated(lists, traits) && (hasNegation([...onLeft, ...onRight]) || onLeft.length < added.left.length))
    return true;
  // Two maps that start alike may be two versions of one item.
  const startsOf = (items: readonly Entry[]): string[] =>
    items.flatMap((item) =>
      item.isEmpty ? [] : `${item.isMap ? item.child(0).name : ''}\0${hashData(item.child(0))}`,
    );
  return pairByOccurrence(startsOf(onLeft), startsOf(onRight)).some((partner) => partner !== NONE);
}

/** Whether each side deleted what the other kept. An empty set often means "anything", which neither side wrote. */
const isEmptied = ({ leftToRight, leftToBase, rightToBase }: Inherited): boolean =>
  [leftToBase, rightToBase].every((toBase) => toBase.length > 0 && !toBase.includes(NONE)) &&
  leftToRight.every((partner) => partner === NONE);

const isNegated = (lists: Collections, { items }: Traits): boolean =>
  items === 'patterns' && presentIn(lists).some((list) => hasNegation(list.children()));

type Inherited = Pick<Pairing, 'leftToRight' | 'leftToBase' | 'rightToBase' | 'doubts'>;

function withNoBase({ left, right }: Collections, { names, identity }: Naming): Inherited | undefined {
  if (identity === undefined && repeatsIn([left, right], names).some(areRivals)) return undefined;
  const [leftToRight, leftToBase, rightToBase] = [left, left, right].map(({ size }) => new Int32Array(size).fill(NONE));
  return { leftToRight, leftToBase, rightToBase };
}

function pairWithBase(
  { left, right, base }: Required<Collections>,
  { names, identity }: Naming,
  traits: Traits,
): Inherited | undefined {
  const [onLeft, onRight] = [left, right].map((list, at) =>
    knownLineage([list, names[at]], [base, names[2]], identity, traits),
  );
  if (identity !== undefined) for (const lineage of [onLeft, onRight]) followIds(lineage, identity);
  else if (!repeatsIn([left, right, base], names).every((own) => pairRepeats({ left: onLeft, right: onRight }, own)))
    return undefined;
  const areKnown = !names.some((own) => own.some(isUnknown));
  const doubts = followRenames(
    { left: onLeft, right: onRight },
    { names: areKnown ? { left: names[0], right: names[1] } : undefined, identity, content: traits.content },
  );
  const [leftToBase, rightToBase] = [onLeft.toBase, onRight.toBase];
  if (!areKnown) unpairEditsIntoInsertions({ left, right }, leftToBase, rightToBase);
  return { leftToRight: throughBase(leftToBase, rightToBase, base), leftToBase, rightToBase, doubts };
}

/** Pairs the items that both sides added under one name, and that have no partner yet. */
function pairAdded(leftToRight: Int32Array, added: BySide<number>, names: BySide<string | undefined>): void {
  const rightToLeft = invert(leftToRight, names.right.length);
  const onLeft = added.left.filter((at) => leftToRight[at] === NONE);
  const onRight = added.right.filter((at) => rightToLeft[at] === NONE);
  pairByOccurrence(
    onLeft.map((at) => names.left[at]),
    onRight.map((at) => names.right[at]),
  ).forEach((partner, index) => {
    if (partner !== NONE) leftToRight[onLeft[index]] = onRight[partner];
  });
}

function sortKeysFor(lists: Required<Collections>, pairing: Pairing, names: BySide<string>): Pairing['sortKeys'] {
  const { identity } = pairing;
  if (lists.left.children().every((item) => item.isScalar)) return sortKeysOf(lists, pairing);
  if (!isClearlySortable(lists.base)) return undefined;
  return identity === undefined
    ? names
    : { left: fieldValues(lists.left, identity).map(String), right: fieldValues(lists.right, identity).map(String) };
}
