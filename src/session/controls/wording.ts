// The view's words for changes and choices.
import { summaryOf } from '../../engine/data/summary';
import { causeOf } from '../../engine/plan/causes';
import type { Change, Choice, NamedChoice, Preset } from '../../engine/slots/change';

export const CHOICE_LABELS: Readonly<Record<NamedChoice, string>> = {
  left: 'Accept left',
  right: 'Accept right',
  base: 'Base',
  both: 'Keep both',
  remove: 'Remove',
  newest: 'Take newer',
  min: 'Take smaller',
  max: 'Take larger',
  sum: 'Add up',
  concat: 'Join',
  collect: 'Collect in a list',
};

const OUTCOMES: Readonly<Record<NamedChoice, string>> = {
  left: 'took left',
  right: 'took right',
  base: 'took base',
  both: 'kept both',
  remove: 'removed',
  newest: 'took the newer',
  min: 'took the smaller',
  max: 'took the larger',
  sum: 'added up',
  concat: 'joined',
  collect: 'collected in a list',
};

const isDeletion = ({ kind }: Change): boolean => kind === 'left-deleted' || kind === 'right-deleted';

export const takesWholeSide = ({ id }: Change): boolean => id.endsWith('#all');

export function pathOf({ path }: Change): string {
  return path.toString() === '$' ? 'whole file' : path.toString();
}

export function labelOf(change: Change, choice: NamedChoice): string {
  if (choice === 'both' && isDeletion(change)) return 'Keep only the comment';
  return CHOICE_LABELS[choice] + (change.kind === `${choice}-deleted` ? ' (delete)' : '');
}

function outcomeOf(change: Change, choice: Choice): string {
  if (typeof choice === 'object') return 'edited';
  if (choice === 'both' && isDeletion(change)) return 'kept only the comment';
  return (
    OUTCOMES[choice] + (takesWholeSide(change) ? ' whole' : change.kind === `${choice}-deleted` ? ' (deleted)' : '')
  );
}

const deciderOf = ({ rule, option }: Preset): string =>
  rule ? `by the rule for ${rule.path ?? 'all keys'}` : `by the ${option} option`;

/** What happened at a change, or why it is open. */
export function describe(change: Change, choice: Choice | undefined): string {
  if (choice !== undefined) return outcomeOf(change, choice);
  return change.preset ? `${outcomeOf(change, change.preset.choice)} ${deciderOf(change.preset)}` : causeOf(change);
}

export function baseValueOf({ subject, kind }: Change): string | undefined {
  const base = kind === 'both-changed' ? subject.entries?.base?.at(0) : undefined;
  return base && `base: ${summaryOf(base, 40)}`;
}
