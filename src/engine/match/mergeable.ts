import { dropsSharedKeys, type LocalOptions } from '../options/scope';
import type { Entry } from '../syntax/entry';
import { Shape } from '../syntax/tape';

/** Whether two values are collections whose entries mean the same kind of thing. */
export function canMergeInside(a: Entry, b: Entry): boolean {
  if (!a.isCollection || a.kind !== b.kind || a.shape === Shape.Pair || b.shape === Shape.Pair) return false;
  // A tag can give a collection another meaning, as `!If` and `!Or` do.
  return a.tag === b.tag || (a.isMap && (a.tag === undefined || b.tag === undefined));
}

/** Without a base, some options work on a list as a whole even if its items have identities. */
export function isOneValue(collection: Entry, { resolve, lists = 'auto', keys }: LocalOptions): boolean {
  if (!collection.isList) return false;
  return (
    (dropsSharedKeys(keys) && !collection.isDocument) ||
    lists === 'union' ||
    (lists === 'auto' && (resolve === 'concat' || resolve === 'collect'))
  );
}
