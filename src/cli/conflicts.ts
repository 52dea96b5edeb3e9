import type { Conflict } from '../engine/conflicts';
import { placed, type Place } from '../engine/errors';

const LISTED = 200;

export function conflictLines(conflicts: readonly Conflict[], placeOf: (conflict: Conflict) => Place): string[] {
  const lines = conflicts
    .slice(0, LISTED)
    .map((conflict) => placed(`conflict at ${conflict.path}: ${conflict.message}`, placeOf(conflict)));
  return conflicts.length > LISTED ? [...lines, `… and ${conflicts.length - LISTED} more`] : lines;
}
