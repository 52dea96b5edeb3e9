// The rows below are in the result's order in every column. So a change of order shows each version's own, by name.
import { BranchSlot, commonStrings, NONE, summaryOf, type Plan, type Slot } from '../../engine/inspect';
import type { Cell, OrderRow } from '../protocol';
import { identityIn, nameOf } from './names';

/** A longer order shows only the entries that moved, with their neighbours. */
const LONGEST_WHOLE = 8;
const MOST_ROWS = 60;

type Orders = OrderRow['entries'][];

const known = new WeakMap<Slot, Orders>();

export function ordersOf(slot: Slot, sources: Plan['sources']): Orders {
  const orders = known.get(slot) ?? findOrders(slot, sources);
  known.set(slot, orders);
  return orders;
}

function findOrders(slot: Slot, sources: Plan['sources']): Orders {
  const [left, right, base] = (['left', 'right', 'base'] as const).map((version) => {
    const collection = slot instanceof BranchSlot ? slot.pair[version] : sources[version]?.stream;
    const identity = collection && identityIn(collection);
    return collection?.children().map((entry) => nameOf(entry, identity) ?? summaryOf(entry)) ?? [];
  });
  const cells = { left: cellsOf(left, right), right: cellsOf(right, left), base: cellsOf(base, left, right) };
  const length = Math.max(cells.left.length, cells.right.length);
  return Array.from({ length }, (_, row) => ({
    left: cells.left[row],
    right: cells.right[row],
    base: cells.base[row],
  }));
}

/** Each cell has the entry's position in place of a line number. */
function cellsOf(names: readonly string[], ...others: (readonly string[])[]): Cell[] {
  const partners = others.map((other) => commonStrings(names, other));
  const isMoved = (at: number): boolean => partners.some((own) => own[at] === NONE);
  const isShown = (at: number): boolean => names.length <= LONGEST_WHOLE || [at - 1, at, at + 1].some(isMoved);
  const shown = [...names.keys()].filter(isShown);
  return shown.slice(0, MOST_ROWS).map((at, row) => {
    const text = row === MOST_ROWS - 1 && shown.length > MOST_ROWS ? `… ${shown.length - row} more` : names[at];
    return { line: at + 1, continues: false, endsLine: true, tokens: [{ text, kind: 'key', changed: isMoved(at) }] };
  });
}
