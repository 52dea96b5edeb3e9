// Sections are maps and lists such as `dependencies`, of which the traits `omitEmpty` and `exclusive` speak.
import { addTo } from '../core/groups';
import { otherSide, SIDES, type Side } from '../core/sides';
import { sameData } from '../data/equality';
import type { Collections } from '../match/pairing';
import { valuesOf } from '../match/traits/fields';
import { withReason, type Traits } from '../match/traits/traits';
import type { Scope } from '../options/scope';
import type { Path } from '../paths/path';
import type { Remainder } from '../slots/lone-slot';
import { QuestionSlot } from '../slots/question-slot';
import type { Entry } from '../syntax/entry';
import { newComments } from '../syntax/parts';
import type { Lone } from './moves/departures';
import type { Planning } from './plan-entry';

const byName = (map: Entry | undefined): Map<string, Entry> =>
  new Map(map?.isMap ? map.children().map((child) => [child.name, child]) : []);

/** Whether a side has dropped a section of this map. A new one beside it is then no new name for it. */
export function losesSection(scope: Scope, collections: Collections, path: Path): boolean {
  const { base } = collections;
  if (!scope.hasSections || !base?.isMap) return false;
  const kept = SIDES.map((side) => new Set(collections[side].names()));
  return base.names().some((name, position) => {
    if (kept.every((names) => names.has(name))) return false;
    const { omitEmpty, exclusive } = scope.at(path.child(base.child(position))).traits ?? {};
    return omitEmpty === true || Boolean(exclusive);
  });
}

export interface Emptied {
  readonly remainder: Remainder;
  /** The keys that the one side deleted, and the other changed. */
  readonly contested: readonly Entry[];
  /** The base's keys that neither side has here. */
  readonly removed: readonly Entry[];
}

/** Reads the deletion of a section as that of each of its keys. `side` still has it, as `section`. */
export function readEmptied(holders: Collections, side: Side, section: Entry, base: Entry): Emptied {
  const deleter = otherSide(side);
  const [before, now] = [byName(base), byName(section)];
  // `side` moved it here from a section in which the other side deleted it.
  const isDisputed = (name: string): boolean =>
    [...byName(holders.base)].some(
      ([key, own]) => own.get(name) && !holders[side].get(key)?.get(name) && !holders[deleter].get(key)?.get(name),
    );
  const changed = section.children().filter((entry) => {
    const old = before.get(entry.name);
    return !old || !sameData(entry, old) || newComments(entry, old).length > 0;
  });
  const isContested = ({ name }: Entry): boolean => before.has(name) || isDisputed(name);
  const added = changed.filter((entry) => !isContested(entry));
  return {
    remainder: side === 'left' ? { left: changed, right: added } : { left: added, right: changed },
    contested: changed.filter(isContested),
    removed: base.children().filter(({ name }) => !now.has(name)),
  };
}

/** A key or item that only one side has put into a section. */
export interface Member extends Lone {
  readonly name: string;
  readonly section: Path;
  readonly traits: Traits;
}

/** `entries` are new in the section at `section`, and `holder` is the slot that brings them. */
export function noteMembers(
  { scope, departures, log }: Planning,
  holder: Omit<Lone, 'entry'>,
  section: Path | undefined,
  entries: () => readonly Entry[],
): void {
  const traits = scope.hasSections && section && !log.within ? scope.at(section).traits : undefined;
  if (!section || !traits?.exclusive) return;
  for (const entry of entries()) {
    const identity = traits.identity ? valuesOf(entry, traits.identity, traits)?.join(' ') : undefined;
    const name = entry.parent?.isMap ? entry.name : (identity ?? (entry.isScalar ? entry.value : undefined));
    if (name !== undefined) departures.members.push({ ...holder, entry, name, section, traits });
  }
}

/** A conflict for each name that the sides put into different sections of one group. */
export function planRivalSections(planning: Planning): void {
  const groups = new Map<string, Member[]>();
  for (const member of planning.departures.members) {
    const { section, traits, name, slot, entry } = member;
    // Where both sides moved it, that is asked already.
    if (slot.arrivals?.some(({ target, change }) => target.record === entry.record && change.isConflict)) continue;
    addTo(groups, JSON.stringify([section.parent?.toString(), traits.exclusive, name]), member);
  }
  for (const members of groups.values()) {
    const [left, right] = SIDES.map((side) => members.find((member) => member.side === side));
    if (left && right && left.section.name !== right.section.name) ask(planning, left, right, members);
  }
}

function ask({ log }: Planning, left: Member, right: Member, members: readonly Member[]): void {
  const cause = `left put ${left.name} in ${left.section.name}, right in ${right.section.name}`;
  const question = new QuestionSlot(withReason(cause, left.traits), { left: [left.entry], right: [right.entry] });
  // The path must be the same when the sides swap.
  const { section, entry: named, traits } = left.section.name < right.section.name ? left : right;
  const [first] = members;
  const path = section.child(named, traits.identity?.[0]);
  const conflict = (question.change = log.conflict(question, path, 'repeat', '#section', first.change));
  (first.slot.questions ??= []).push(question);
  for (const { slot, change, entry, side } of members) {
    (slot.arrivals ??= []).push({ target: entry, change: conflict, dropsOn: otherSide(side) });
    if (slot.versions[side]?.record === entry.record) log.tie(change, conflict, otherSide(side));
  }
}
