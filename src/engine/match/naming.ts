// Names the entries of any number of versions of a collection, so that equal names pair.
import { documentNames, identityFor, itemNames } from './identity';
import { orderEntries } from '../order/order';
import type { LocalOptions } from '../options/scope';
import { mayRepeatKeys } from '../syntax/duplicates';
import type { Entry } from '../syntax/entry';
import { Shape } from '../syntax/tape';
import { NONE, pairUnique } from '../text/sequence';

export interface Naming {
  /** For each collection, a name for each entry that is unique within it. */
  readonly names: readonly (readonly string[])[];
  readonly identity?: string;
}

const byPosition = (collection: Entry, prefix = ''): string[] =>
  Array.from({ length: collection.size }, (_, position) => `${prefix}${position}`);

function numbered(names: readonly string[]): string[] {
  const counts = new Map<string, number>();
  return names.map((name) => {
    const count = counts.get(name) ?? 0;
    counts.set(name, count + 1);
    return count === 0 ? name : `${name}\0${count}`;
  });
}

/** Gives nothing for lists that are one value. */
export function nameEntries(collections: readonly Entry[], lists: LocalOptions['lists'] = 'auto'): Naming | undefined {
  const [first] = collections;
  if (first.shape === Shape.Stream)
    return { names: documentNames(collections)?.map(numbered) ?? collections.map((stream) => byPosition(stream)) };
  if (first.isMap)
    return { names: collections.map((map) => (mayRepeatKeys(map) ? numbered(map.names()) : map.names())) };
  if (lists === 'index') return { names: collections.map((list) => byPosition(list)) };
  if (lists === 'append') return { names: collections.map((list, layer) => byPosition(list, `${layer}:`)) };
  const identity = lists === 'replace' || lists === 'union' ? undefined : identityFor(collections, lists);
  return identity === undefined
    ? undefined
    : { names: collections.map((list) => numbered(itemNames(list, identity))), identity };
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
