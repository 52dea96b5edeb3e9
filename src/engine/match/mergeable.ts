import type { Entry } from '../syntax/entry';
import { Shape } from '../syntax/tape';

/** Whether two values are collections whose entries mean the same kind of thing. */
export function canMergeInside(a: Entry, b: Entry): boolean {
  if (!a.isCollection || a.kind !== b.kind || a.shape === Shape.Pair || b.shape === Shape.Pair) return false;
  // A tag can give a collection another meaning, as `!If` and `!Or` do.
  return a.tag === b.tag || (a.isMap && (a.tag === undefined || b.tag === undefined));
}
