import { summaryOf } from '../engine/convert/summary';
import { placed } from '../engine/errors';
import type { Conflict, Merge } from '../engine/merge';
import { causeOf } from '../engine/merge/causes';
import { SIDES } from '../engine/sides';

const LISTED = 200;

/** One message for each conflict. `file` is given where the left's line numbers would mean nothing to the reader. */
export function conflictLines({ plan }: Merge, conflicts: readonly Conflict[], file?: string): string[] {
  const lines = conflicts.slice(0, LISTED).flatMap(({ id, path, line, column }) => {
    const change = plan.byId.get(id);
    if (!change) return [];
    const values = SIDES.flatMap((side) =>
      change.kind === 'comment' ? [] : (change.subject.entries?.[side]?.slice(0, 1) ?? []),
    ).map((entry) => summaryOf(entry, 40));
    const detail = values.length === 2 ? ` (${values.join(' | ')})` : '';
    return placed(
      `conflict at ${path}: ${causeOf(change)}${detail}`,
      file === undefined ? { file: plan.sources.left.name, line, column } : { file },
    );
  });
  return conflicts.length > LISTED ? [...lines, `… and ${conflicts.length - LISTED} more`] : lines;
}
