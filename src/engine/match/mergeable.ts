import { hashesOf, sameData } from '../data/equality';
import type { Entry } from '../syntax/entry';
import { Shape } from '../syntax/tape';
import { commonSubsequence, NONE, pairByOccurrence } from '../text/sequence';

/** A tag that says no more than the brackets do counts as none. */
const meaningOf = ({ tag }: Entry): string | undefined => (tag === '!!map' || tag === '!!seq' ? undefined : tag);

/** `!GetAtt [db, Arn]` is one address: a mix of two names a target that nobody wrote. */
const isTaggedTuple = (entry: Entry): boolean =>
  entry.isList && meaningOf(entry) !== undefined && entry.children().every((item) => !item.isCollection);

/** Whether two values are collections whose entries mean the same kind of thing. */
export function canMergeInside(a: Entry, b: Entry): boolean {
  if (!a.isCollection || a.kind !== b.kind || a.shape === Shape.Pair || b.shape === Shape.Pair) return false;
  // A file's own tag says what kind of file it is, which a file that adds to it need not repeat.
  if (a.isMap && a.isDocument && b.isDocument && (a.tag === undefined || b.tag === undefined)) return true;
  // Any other gives a collection another meaning, as `!And` and `!Or` do.
  return meaningOf(a) === meaningOf(b) && !isTaggedTuple(a) && !isTaggedTuple(b);
}

/** Whether `outer` has all that `inner` has. With `sameValues` off, all of its fields, whatever they hold. */
export function contains(outer: Entry, inner: Entry, sameValues = true): boolean {
  if (!canMergeInside(outer, inner)) return sameValues ? sameData(outer, inner) : true;
  if (inner.isList)
    return (
      sameData(outer, inner) ||
      !commonSubsequence(hashesOf(inner), hashesOf(outer)).includes(NONE) ||
      (!sameValues && outer.size === inner.size)
    );
  const partners = pairByOccurrence(inner.names(), outer.names());
  return partners.every(
    (partner, at) => partner !== NONE && contains(outer.child(partner), inner.child(at), sameValues),
  );
}
