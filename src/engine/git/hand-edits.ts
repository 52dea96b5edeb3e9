// Outside its markers, a conflicted file holds git's merge by line, with that merge's mistakes.
import { KeywiseError } from '../core/errors';
import { SIDES } from '../core/sides';
import { isReadable } from '../inputs/inputs';
import type { MergeInput } from '../merge/merge';
import type { MergeOptions } from '../options/options';
import { areSameHalves, differencesOf, halvesOf, mergedHalves, type Halves } from './halves';

const misfit = (reason: string): KeywiseError =>
  new KeywiseError('unsupported', `your edits cannot be kept in a merge by key, because ${reason}`);

/**
 * A left and a right whose merge is that of `input` with a person's edits on top. The edits are what turned the text
 * `written` by git into the `edited` one. One that does not fit becomes a conflict, with the edit on the left; where
 * no conflict can show it, this throws.
 */
export function withHandEdits(input: MergeInput, written: string, edited: string, given: MergeOptions): Halves {
  const { format } = input;
  const options = { ...given, schema: undefined };
  const merged = (halves: Halves): Halves => {
    if (SIDES.every((side) => isReadable(halves[side], format))) return mergedHalves({ ...input, ...halves }, options);
    throw misfit('the two halves of its markers are not valid');
  };
  const byKey = mergedHalves(input, options);
  const [before, after] = [written, edited].map((text) => merged(halvesOf(text)));
  if (areSameHalves(before, byKey)) return halvesOf(edited);

  const [left, right] = SIDES.map(
    (side) => mergedHalves({ ...input, left: after[side], right: byKey[side], base: before[side] })[side],
  );
  const result = { left, right };
  const removedFrom = (halves: Halves): string[] =>
    differencesOf(halves, result, format).flatMap(({ kind, path }) => (kind === 'removed' ? [path] : []));
  // Where git doubled an item, the person may have removed one copy and the merge by key the other.
  const lost = new Set(removedFrom(byKey));
  const path =
    removedFrom(after).find((own) => lost.has(own)) ?? differencesOf(result, merged(result), format).at(0)?.path;
  if (path !== undefined) throw misfit(`git's merge by line differs from it at ${path}`);
  return result;
}
