import type { Side } from '../../core/sides';

/** A choice of items from both sides, by their positions and in the result's order: `picks:right0,left0,left2`. */
export type Picks = `picks:${string}`;

const PICKS = /^picks:(?:(?:left|right)\d+(?:,(?:left|right)\d+)*)?$/;

export const isPicks = (choice: unknown): choice is Picks => typeof choice === 'string' && PICKS.test(choice);

/** The items that a choice picks. Nothing if it is another kind of choice, or names an item twice or one that is not there. */
export function picked<T>(choice: unknown, items: Readonly<Record<Side, readonly T[]>> | undefined): T[] | undefined {
  if (!isPicks(choice) || !items) return undefined;
  const names = [...choice.matchAll(/(left|right)(\d+)/g)];
  const found = names.flatMap(([, side, position]) => items[side as Side].at(Number(position)) ?? []);
  return found.length === names.length && new Set(names.map(([name]) => name)).size === names.length
    ? found
    : undefined;
}
