import { placed, type Conflict, type Merge, type Place } from '../engine/api';

const LISTED = 200;

export function conflictLines(conflicts: readonly Conflict[], placeOf: (conflict: Conflict) => Place): string[] {
  const lines = conflicts
    .slice(0, LISTED)
    .map((conflict) => placed(`conflict at ${conflict.path}: ${conflict.message}`, placeOf(conflict)));
  return conflicts.length > LISTED ? [...lines, `… and ${conflicts.length - LISTED} more`] : lines;
}

/** For a result that is written over the conflicted file, so that each message leads to its marker. */
export const markerLines = (conflicts: readonly Conflict[], file: string): string[] =>
  conflictLines(conflicts, ({ markerLine }) => ({ file, line: markerLine }));

/** Whether the user's git puts the base between its markers. It is asked only where there may be markers. */
export async function wantsBaseInMarkers({ plan }: Merge, folder: string): Promise<boolean> {
  if (!plan.changes.some(({ isConflict }) => isConflict)) return false;
  const { runGit } = await import('../node/git');
  const style = await runGit(['config', 'merge.conflictStyle'], folder).catch(() => undefined);
  return style?.stdout.includes('diff3') ?? false;
}
