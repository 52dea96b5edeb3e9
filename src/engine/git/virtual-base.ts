// Where two branches have several merge bases, git merges those into one, and leaves markers where they disagree.
import { KeywiseError } from '../core/errors';
import { SIDES } from '../core/sides';
import { plainData } from '../data/plain-data';
import { Merge, type MergeInput } from '../merge/merge';
import type { Change, Choice } from '../slots/change';
import { splitConflictMarkers } from '../text/conflict-markers';
import { differencesOf, isWithin, mergedHalves } from './halves';

/** No side has this value, so both count as having changed it, and they conflict unless they agree. */
const UNKNOWN = '(the merge bases differ)';

/** The choice that makes a value unknown. A map keeps its keys, so that deleting one of them still shows. */
function unknownFor({ kind, subject }: Change): Choice {
  const entry = (subject.entries?.left ?? subject.entries?.right)?.[0];
  const isMap = (value: unknown): boolean => typeof value === 'object' && value !== null && !Array.isArray(value);
  const text = JSON.stringify(entry && plainData(entry), (_, value: unknown) => (isMap(value) ? value : UNKNOWN));
  return kind !== 'comment' && subject.allows({ text }) ? { text } : 'left';
}

function commonBase(bases: MergeInput): string {
  const merge = new Merge(bases);
  const choices = merge.plan.changes
    .map((change) => [change, unknownFor(change)] as const)
    .filter(([{ isConflict }, choice]) => isConflict || choice !== 'left');
  return merge.result(new Map(choices.map(([{ id }, choice]) => [id, choice]))).text;
}

/** The input with a base that has no markers. Throws unless all that depends on which base is right is a conflict. */
export function withReadableBase(input: MergeInput): MergeInput {
  const bases = splitConflictMarkers(input.base ?? '');
  if (!bases) return input;
  const file = input.names?.base ?? 'base';
  const [first, second] = SIDES.map((side) => withReadableBase({ ...input, base: bases[side] }));
  const names = { left: file, right: file };
  const base = commonBase({ ...input, left: first.base ?? '', right: second.base ?? '', base: undefined, names });

  const { conflicts } = new Merge({ ...input, base }).result();
  const unasked = differencesOf(mergedHalves(first), mergedHalves(second), input.format).find(
    ({ path }) => !conflicts.some((conflict) => isWithin(path, conflict.path) || isWithin(conflict.path, path)),
  );
  if (!unasked) return { ...input, base };
  const reason = `the branches have several merge bases, which disagree on ${unasked.path}; settle this file by hand`;
  throw new KeywiseError('unsupported', reason, { file });
}
