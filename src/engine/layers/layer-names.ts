// Layers have no base to align with, so their entries pair by name alone.
import type { ListOptions } from '../match/list-modes';
import { givenKey, nameEntries, type Naming } from '../match/naming';
import { hasContinuations, withContext } from '../match/repeated-names';
import { nameKnownItems, withoutBase } from '../match/traits/known-items';
import { orderEntries } from '../order/order';
import { mayRepeatKeys } from '../syntax/duplicates';
import type { Entry } from '../syntax/entry';
import { Shape } from '../syntax/tape';
import { NONE, pairUnique } from '../text/sequence';

const byPosition = (collection: Entry, prefix = ''): string[] =>
  Array.from({ length: collection.size }, (_, position) => `${prefix}${position}`);

export function numbered(names: readonly string[]): string[] {
  const counts = new Map<string, number>();
  return names.map((name) => {
    const count = counts.get(name) ?? 0;
    counts.set(name, count + 1);
    return count === 0 ? name : `${name}\0${count}`;
  });
}

/** A name for each entry of each layer that is unique within it. Gives nothing for lists that are one value. */
export function nameLayers(collections: readonly Entry[], options: ListOptions = {}): Naming | undefined {
  const [first] = collections;
  const { lists } = options;
  const isStream = first.shape === Shape.Stream;
  if (first.isList && !isStream) {
    if (lists === 'replace' || lists === 'union') return undefined;
    if (lists === 'index') return { names: collections.map((list) => byPosition(list)) };
    if (lists === 'append') return { names: collections.map((list, layer) => byPosition(list, `${layer}:`)) };
  }
  const naming = (first.isList && nameByTraits(collections, options)) || nameEntries(collections, options);
  if (!naming) return isStream ? { names: collections.map((stream) => byPosition(stream)) } : undefined;
  if (first.isMap && !collections.some((map) => mayRepeatKeys(map) || hasContinuations(map))) return naming;
  return { ...naming, names: naming.names.map((names) => numbered(withContext(names))) };
}

function nameByTraits(lists: readonly Entry[], options: ListOptions): Naming | undefined {
  const { traits } = options;
  if (!traits || givenKey(lists, options)) return undefined;
  const naming = nameKnownItems(lists, traits);
  return naming && withoutBase(lists, naming, traits);
}

/** All the names in one order. Halving keeps a hundred layers from walking the growing result a hundred times. */
export function mergeOrders(orders: readonly (readonly string[])[], sorts: boolean): readonly string[] {
  if (orders.length === 1) return orders[0];
  const middle = Math.ceil(orders.length / 2);
  const [left, right] = [mergeOrders(orders.slice(0, middle), sorts), mergeOrders(orders.slice(middle), sorts)];
  const [leftToBase, rightToBase] = [left, right].map(({ length }) => new Int32Array(length).fill(NONE));
  const pairing = {
    leftToRight: pairUnique(left, right),
    leftToBase,
    rightToBase,
    insertions: 'keep',
    sortKeys: sorts ? { left, right } : undefined,
  } as const;
  return Array.from(orderEntries(pairing, false).refs, (ref) => (ref < 0 ? right[~ref] : left[ref]));
}
