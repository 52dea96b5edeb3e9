// Two entries that were paired may still be two different things. This finds those cases before they are merged.
import { SIDES, type Side } from '../core/sides';
import { sameData } from '../data/equality';
import { asWritten, propertiesIn, type EntryDraft } from '../drafts/draft';
import { isRenamed } from '../match/guesses/evidence';
import { canMergeInside, contains } from '../match/mergeable';
import { findWrapped } from '../match/guesses/moved';
import { countIn } from '../match/guesses/occurrences';
import type { Path } from '../paths/path';
import type { Slot } from '../slots/change';
import { LoneSlot } from '../slots/lone-slot';
import { RivalSlot } from '../slots/rival-slot';
import type { Entry } from '../syntax/entry';
import { commentsOf, sameText, wordsAround } from '../syntax/parts';
import { NONE, pairByOccurrence } from '../text/sequence';
import type { Pair } from '../values/compose';
import { mergeAside } from './moves/aside';
import { carryEdit, pathWithin } from './moves/carry';
import { planShared, type Planning, type Surroundings } from './plan-entry';

/** `isUncertain`: each side replaced the base's entry with something that may or may not be it. */
export function planPair(
  planning: Planning,
  pair: Pair,
  path: Path,
  surroundings: Surroundings,
  isUncertain: boolean,
): Slot {
  const { left, right, base } = pair;
  if (base && isRenamed(left, right) && isRenamed(left, base) && isRenamed(right, base))
    return planTwoNames(planning, { left, right, base }, path, surroundings, isUncertain);
  const origin = base ? undefined : planning.origins?.get(left.record);
  if (origin) return planShared(planning, { left, right, base: origin }, path, surroundings);
  if (!base && planning.hasBase && left.isCollection) planning.departures.addedTwice.push(pair);
  const areRivals =
    isUncertain ||
    (base ? isRefilled({ left, right, base }) : planning.hasBase && areDifferentItems(planning, pair, path));
  const wrapped = base && !surroundings.shallow ? planWrapped(planning, { left, right, base }, path) : undefined;
  if (wrapped) return wrapped;
  if (areRivals && canMergeInside(left, right) && !surroundings.shallow)
    return planRivals(planning, pair, path, surroundings);
  return planShared(planning, pair, path, surroundings);
}

const keepsAKey = (map: Entry, base: Entry): boolean =>
  map.isMap && base.isMap && pairByOccurrence(base.names(), map.names()).some((at) => at !== NONE);

/** Whether one side moved all keys of a map elsewhere and put others there, while the other added one beside the old ones. */
function isRefilled({ left, right, base }: Required<Pair>): boolean {
  if (![left, right, base].every((entry) => entry.isMap && !entry.isEmpty) || base.size < 2) return false;
  return [
    [left, right],
    [right, left],
  ].some(([refilled, other]) => {
    if (refilled.child(0).name === base.child(0).name || keepsAKey(refilled, base) || !keepsAKey(other, base))
      return false;
    const known = new Set([...base.names(), ...refilled.names()]);
    return other.names().some((name) => !known.has(name)) && countIn(refilled.source, base) > 0;
  });
}

const entriesOf = ({ left, right, base }: Pair): RivalSlot['entries'] => ({
  left: [left],
  right: [right],
  base: base && [base],
});

function planTwoNames(
  planning: Planning,
  pair: Required<Pair>,
  path: Path,
  { marginSide }: Surroundings,
  isUncertain: boolean,
): Slot {
  const aside = isUncertain ? undefined : mergeAside(planning, pair, path, marginSide);
  const taking = (side: Side): EntryDraft | undefined => {
    const draft = aside?.draft(side);
    return draft && { ...draft, key: pair[side] };
  };
  const cause = isUncertain
    ? `left renamed or replaced it with ${pair.left.name}, right with ${pair.right.name}`
    : undefined;
  const slot = new RivalSlot(entriesOf(pair), { taking, cause });
  slot.change = planning.log.conflict(slot, path, 'both-renamed');
  return slot;
}

/** Whether both sides added an item under one name, and each has something that the other lacks. */
function areDifferentItems({ scope }: Planning, { left, right }: Pair, path: Path): boolean {
  const isItem = left.isDocument ? path.documentLabel !== '' : path.step === 'item';
  if (!isItem || !left.isMap || (path.parent && scope.at(path.parent).lists === 'index')) return false;
  return !contains(left, right) && !contains(right, left);
}

function planRivals(planning: Planning, pair: Pair, path: Path, surroundings: Surroundings): Slot {
  const { log } = planning;
  const slot = new RivalSlot(entriesOf(pair));
  const outer = log.within;
  log.within = slot.change = log.conflict(slot, path, pair.base ? 'both-changed' : 'both-added');
  const cause = pair.base
    ? 'both changed or replaced it'
    : `both added ${pair.left.parent?.isMap ? 'a key' : 'an item'} of this name, with different content`;
  slot.readings = { cause, combined: planShared(planning, pair, path, surroundings) };
  log.within = outer;
  return slot;
}

/** One side put all that the entry held under a new key within it, and the other changed what it held. */
function planWrapped(planning: Planning, pair: Required<Pair>, path: Path): Slot | undefined {
  const { base } = pair;
  if (!base.isCollection || SIDES.some((side) => sameText(pair[side], base))) return undefined;
  const [onLeft, onRight] = SIDES.map((side) => findWrapped(pair[side], base));
  const [mover, editor, target] = onLeft ? (['left', 'right', onLeft] as const) : (['right', 'left', onRight] as const);
  const edited = pair[editor];
  if (!target || sameData(edited, base)) return undefined;
  // If both sides moved it, that is found with all other moves.
  if (base.isMap ? !keepsAKey(edited, base) : !edited.isList) return undefined;

  const targetPath = pathWithin(target, pair[mover], path);
  const carried = carryEdit(planning, editor, { target, edited, base }, targetPath);
  // A new key may belong with the ones that moved, or where they were.
  const hasNewKeys = edited.isMap && pairByOccurrence(edited.names(), base.isMap ? base.names() : []).includes(NONE);
  const keepsHead =
    wordsAround(edited) === wordsAround(base) && !isRenamed(edited, base) && edited.anchor === base.anchor;
  const slot = new LoneSlot(pair, mover);
  const deed = `moved its content to ${targetPath.toString()}`;
  slot.cause = `${mover} ${deed}, ${editor} changed it`;
  const change = (slot.change = planning.log.conflict(slot, path, 'both-changed'));
  if (carried && !hasNewKeys && keepsHead)
    planning.departures.explained.push({ slot, change, deed, added: carried.added });
  slot.successor = {
    target,
    change,
    edited: carried && { ...carried.draft, comments: commentsOf(target), properties: propertiesIn(asWritten(target)) },
  };
  slot.arrivals = [slot.successor];
  return slot;
}
