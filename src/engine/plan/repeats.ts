// Each side can give an item an identity that is unique in its own file, and the same as one that the other side gave.
import { addTo } from '../core/groups';
import { otherSide, presentIn, type Side, type Versions } from '../core/sides';
import { identityFieldsOf, isUsualIdentity, valueOfField } from '../match/identity';
import type { Collections, Pairing } from '../match/pairing';
import { fieldOf, type Path } from '../paths/path';
import { BranchSlot } from '../slots/branch-slot';
import type { Change, Slot } from '../slots/change';
import { QuestionSlot } from '../slots/question-slot';
import type { Entry } from '../syntax/entry';
import { NONE } from '../text/sequence';
import type { Planning } from './plan-entry';

/** An item that is not the same in every version, with its slot. */
export interface Touched {
  readonly versions: Versions<Entry>;
  readonly slot: Slot;
}

/** A value that one side gave to an item's field. */
interface Claim extends Touched {
  readonly item: Entry;
  readonly fields: readonly string[];
}

/** A conflict for each identity that the result would have twice, by the slot that it goes before. */
export function planRepeats(
  { log }: Planning,
  lists: Collections,
  { key }: Pairing,
  touched: readonly Touched[],
  path: Path,
): Map<Slot, Slot[]> {
  const questions = new Map<Slot, Slot[]>();
  const onLeft = claimsOf('left', touched, key);
  const known = new Map<string, boolean>();
  const mustBeUnique = (fields: readonly string[]): boolean => {
    const isUnique = known.get(fields.join()) ?? isIdentity(fields, presentIn(lists), key !== undefined);
    known.set(fields.join(), isUnique);
    return isUnique;
  };
  const ranks = new Map(touched.map(({ slot }, rank) => [slot, rank]));
  for (const [label, right] of onLeft.size > 0 ? claimsOf('right', touched, key) : []) {
    const left = onLeft.get(label);
    if (!left || !mustBeUnique(left.fields)) continue;
    const [leftChange, rightChange] = [changeOf(left, 'left'), changeOf(right, 'right')];
    // A conflict that is there already is asked first.
    if (!leftChange || !rightChange || [leftChange, rightChange].some((change) => change.isConflict || change.undoneBy))
      continue;
    const [first, firstChange] =
      (ranks.get(left.slot) ?? 0) < (ranks.get(right.slot) ?? 0) ? [left, leftChange] : [right, rightChange];
    const question = new QuestionSlot(`two items would have ${label}`, { left: [left.item], right: [right.item] });
    question.change = log.conflict(question, path, 'repeat', '#repeat', firstChange);
    log.tie(leftChange, question.change, 'right');
    log.tie(rightChange, question.change, 'left');
    addTo(questions, first.slot, question);
  }
  return questions;
}

function labelOf(item: Entry | undefined, fields: readonly string[]): string | undefined {
  const values = fields.map((field) => item && valueOfField(item, field));
  return values.every((value) => value === undefined)
    ? undefined
    : fields.map((field, at) => `${field} ${values[at] ?? 'unset'}`).join(' and ');
}

function claimsOf(side: Side, touched: readonly Touched[], key: Pairing['key']): Map<string, Claim> {
  const claims = new Map<string, Claim>();
  for (const { versions, slot } of touched) {
    const { [side]: item, [otherSide(side)]: other, base } = versions;
    if (!item || item.text === base?.text) continue;
    for (const fields of key ? [key] : identityFieldsOf(item).map((field) => [field])) {
      const label = labelOf(item, fields);
      if (label !== undefined && label !== labelOf(base, fields) && label !== labelOf(other, fields))
        claims.set(label, { versions, slot, item, fields });
    }
  }
  return claims;
}

/** A field such as `secretName` may only refer to something, so it counts once a list shows that it tells items apart. */
function isIdentity(fields: readonly string[], lists: readonly Entry[], isGiven: boolean): boolean {
  const labels = lists.map((list) => list.children().flatMap((item) => labelOf(item, fields) ?? []));
  const isShown = isGiven || isUsualIdentity(fields[0]) || labels.some(({ length }) => length > 1);
  return isShown && labels.every((own) => new Set(own).size === own.length);
}

/** The change that brings the value in: to the field, or to the item as a whole. */
function changeOf({ slot, item, fields, versions }: Claim, side: Side): Change | undefined {
  const before = versions.base ?? versions[otherSide(side)];
  const field = fields.find((own) => labelOf(item, [own]) !== labelOf(before, [own])) ?? fields[0];
  const record = fieldOf(item, field)?.record ?? NONE;
  const holds = (own: Slot): boolean => {
    const entry = own instanceof BranchSlot ? own.pair[side] : own.change?.subject.entries?.[side]?.at(0);
    return entry?.has(record) ?? false;
  };
  let holder: Slot | undefined = slot;
  while (holder instanceof BranchSlot) holder = holder.body.slots.find(holds);
  return holder?.change;
}
