import { plural, SIDES } from '../../engine/api';
import {
  clashesInType,
  isStrategy,
  STRATEGIES,
  type Change,
  type Choice,
  type NamedChoice,
  type Plan,
} from '../../engine/inspect';
import { previewOf } from '../choices/values';
import type { MenuItem, Popup } from '../protocol';
import { isEditable } from './controls';
import { CHOICE_LABELS, labelOf, pathOf } from './wording';

// A rule holds for all below its path, so one made for a comment or an order would settle the values there too.
const isRuleWorthy = ({ isConflict, kind, preset }: Change): boolean =>
  isConflict && !preset?.rule && kind !== 'comment' && kind !== 'order' && kind !== 'both-inserted';

/** What the "More" button of a change offers: only what fits its values. */
export function moreMenu(plan: Plan, change: Change, inForce: Choice | undefined): Popup {
  const { id, subject } = change;
  const fitting = ([...STRATEGIES, 'both', 'base', 'remove'] as const).filter(
    (choice) => subject.allows(choice) && !(choice === 'concat' && change.kind === 'both-inserted'),
  );
  const items = fitting.map((choice): MenuItem => ({
    label: labelOf(change, choice),
    preview: choice === 'remove' ? undefined : previewOf(change, choice, plan.sources.left.format, plan.styling),
    action: { type: 'choose', id, choice },
  }));
  if (isEditable(change)) items.push({ label: 'Edit…', action: { type: 'edit', id } });

  const parent =
    change.path.parent?.step === 'document' ? undefined : plan.byId.get(`${change.path.parent?.toString()}#all`);
  for (const side of parent && change.path.parent?.parent ? SIDES : []) {
    items.push({
      label: `Take all of ${change.path.parent?.toString()} from ${side}`,
      action: { type: 'choose', id: parent?.id, choice: side },
    });
  }

  const isRuleValue = (choice: Choice | undefined): choice is NamedChoice =>
    choice === 'left' || choice === 'right' || isStrategy(choice);
  const forRules = isRuleValue(inForce) ? [inForce] : [...SIDES, ...fitting.filter((choice) => choice === 'newest')];
  for (const choice of isRuleWorthy(change) ? forRules : []) {
    items.push({
      label: `Always do this for this key: ${CHOICE_LABELS[choice].toLowerCase()}`,
      action: { type: 'rule', id, choice },
    });
  }
  return { type: 'menu', id, title: `More for ${pathOf(change)}`, items };
}

/** The choice that settles each of the conflicts that `choice` fits. */
export function settling(plan: Plan, conflicts: readonly Change[], choice: Choice): (readonly [Change, Choice])[] {
  const fits = (change: Change): boolean =>
    change.subject.allows(choice) &&
    !(plan.scope.at(change.path).strictTypes === true && clashesInType(change.subject, change.kind));
  return conflicts.filter(fits).map((change) => [change, choice]);
}

const COUNTED = 2000;

function shareOf(count: number, total: number): string | undefined {
  if (total > COUNTED) return 'where it fits';
  if (count < total) return `${count} of ${total}`;
  return count > 1 ? `all ${count}` : undefined;
}

export function restMenu(plan: Plan, conflicts: readonly Change[], isFiltered: boolean): Popup {
  const items = ([...SIDES, ...STRATEGIES, 'both'] as const).flatMap((choice): MenuItem[] => {
    const count = settling(plan, conflicts.slice(0, COUNTED), choice).length;
    const preview = shareOf(count, conflicts.length);
    return count === 0 ? [] : [{ label: CHOICE_LABELS[choice], preview, action: { type: 'resolveRest', choice } }];
  });
  return {
    type: 'menu',
    title: `Resolve ${plural(conflicts.length, isFiltered ? 'filtered conflict' : 'open conflict')}`,
    items,
  };
}
