// What a person can do about each change: its heading, its gutter buttons and its tints.
import { otherSide, SIDES, type Side } from '../../engine/api';
import type { Change, Choice, NamedChoice } from '../../engine/inspect';
import type { Button, Column, Gutter, HeadingRow, Tone } from '../protocol';
import { baseValueOf, describe, labelOf, pathOf, takesWholeSide } from './wording';

const KEYS: Readonly<Partial<Record<NamedChoice, string>>> = { left: 'L', right: 'R', base: 'B' };

export const PLAIN_TONES: Readonly<Record<Column, Tone>> = {
  left: 'plain',
  result: 'plain',
  right: 'plain',
  base: 'plain',
};

export const isEditable = (change: Change): boolean => change.kind !== 'comment' && change.subject.allows({ text: '' });

export function headingOf(change: Change, chosen: Choice | undefined): HeadingRow {
  const { id, subject, isConflict } = change;
  const path = pathOf(change);
  const inForce = chosen ?? change.preset?.choice;
  const isOpen = isConflict && inForce === undefined;
  const button = (label: string, action: Button['action'], key?: string, primary?: boolean): Button => ({
    label,
    name: `${label.replace('…', '')} for ${path}`,
    action,
    key,
    primary,
  });
  const choosing = (choice: NamedChoice): Button[] =>
    choice !== inForce && subject.allows(choice)
      ? [
          button(
            labelOf(change, choice),
            { type: 'choose', id, choice },
            KEYS[choice],
            isOpen && (choice === 'left' || choice === 'right'),
          ),
        ]
      : [];

  const buttons = SIDES.flatMap(choosing);
  if (isOpen) buttons.push(...(['newest', 'both', 'base'] as const).flatMap(choosing));
  if (isEditable(change) && (isOpen || typeof chosen === 'object'))
    buttons.push(button('Edit…', { type: 'edit', id }, 'E'));
  if (chosen !== undefined) buttons.push(button('Reset', { type: 'reset', id }, 'U'));
  if (isConflict && change.kind !== 'order') buttons.push(button('More', { type: 'more', id }, 'M'));
  const closed = inForce === undefined ? 'automatic' : 'settled';
  const state = isOpen ? 'open' : closed;
  return {
    type: 'heading',
    changeId: id,
    path,
    state,
    cause: describe(change, chosen),
    detail: isOpen ? baseValueOf(change) : undefined,
    buttons,
  };
}

/** The choice that undoes an automatic change, or that brings back what an option left out. */
export function switchedOff({ by = 'right', preset, subject }: Change): Choice {
  if (preset?.choice === 'remove') return subject.entries?.left ? 'left' : 'right';
  if (preset) return preset.choice === 'left' ? 'right' : 'left';
  return by !== 'both'
    ? otherSide(by)
    : ((['base', 'remove'] as const).find((choice) => subject.allows(choice)) ?? 'left');
}

export function guttersOf(change: Change, chosen: Choice | undefined): Partial<Record<Side, Gutter>> {
  const { id, by } = change;
  const path = pathOf(change);
  const inForce = chosen ?? change.preset?.choice;
  const gutterOf = (side: Side): Gutter | undefined => {
    if (change.isConflict || takesWholeSide(change)) {
      if (inForce === side)
        return { icon: 'taken', label: `Undo taking ${side} for ${path}`, action: { type: 'reset', id } };
      return { icon: 'take', label: `Take ${side} for ${path}`, action: { type: 'choose', id, choice: side } };
    }
    if (by !== side && by !== 'both') return undefined;
    const isOn = (chosen === undefined) !== (change.kind === 'excluded');
    return {
      icon: isOn ? 'taken' : 'off',
      label: `${isOn ? 'Switch off' : 'Switch on'} ${path}: ${describe(change, undefined)}`,
      action: { type: 'toggle', id },
    };
  };
  return { left: gutterOf('left'), right: gutterOf('right') };
}

export function wholeGutters(whole: Change): Record<Side, Gutter> {
  const gutterOf = (side: Side): Gutter => ({
    icon: 'whole',
    label: `Take all of ${pathOf(whole)} from ${side}`,
    action: { type: 'choose', id: whole.id, choice: side },
  });
  return { left: gutterOf('left'), right: gutterOf('right') };
}

/** Whose text the result has. */
function sourceOf(change: Change, inForce: Choice | undefined): Side | 'both' | undefined {
  if (inForce === undefined) return change.by ?? 'both';
  if (inForce === 'left' || inForce === 'right') return inForce;
  return inForce === 'remove' || inForce === 'base' ? undefined : 'both';
}

export function tonesOf(change: Change, chosen: Choice | undefined): Record<Column, Tone> {
  const inForce = chosen ?? change.preset?.choice;
  if (change.isConflict && inForce === undefined)
    return { left: 'conflict', result: 'conflict', right: 'conflict', base: 'plain' };
  const isContested = change.isConflict || change.by === 'both';
  const source = sourceOf(change, inForce);
  const toneOf = (side: Side): Tone => {
    if (!isContested && change.by !== side) return 'plain';
    return source === side || (source === 'both' && typeof inForce !== 'object') ? side : 'rejected';
  };
  const isUndone = !isContested && source !== change.by && source !== 'both';
  return {
    left: toneOf('left'),
    result: isUndone ? 'plain' : (source ?? 'plain'),
    right: toneOf('right'),
    base: 'plain',
  };
}
