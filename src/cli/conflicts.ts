import { placed, type Conflict, type Merge, type Place } from '../engine/api';
import type { Repository } from '../node/git';

export const LISTED = 200;

export function conflictLines(
  conflicts: readonly Conflict[],
  placeOf: (conflict: Conflict) => Place,
  total = conflicts.length,
): string[] {
  const lines = conflicts
    .slice(0, LISTED)
    .map((conflict) => placed(`conflict at ${conflict.path}: ${conflict.message}`, placeOf(conflict)));
  return total > LISTED ? [...lines, `… and ${total - LISTED} more`] : lines;
}

/** For a result that is written over the conflicted file, so that each message leads to its marker. */
export const markerLines = (conflicts: readonly Conflict[], file: string): string[] =>
  conflictLines(conflicts, ({ markerLine }) => ({ file, line: markerLine }));

/** Only then is it worth asking git how markers should look. */
export const mayHaveMarkers = ({ plan }: Merge): boolean => plan.changes.some(({ isConflict }) => isConflict);

/** Whether the user's git puts the base between its markers. A file with markers can be merged without git. */
export async function wantsBaseInMarkers(repository?: Repository): Promise<boolean> {
  const question = ['config', 'merge.conflictStyle'];
  const { runGit } = await import('../node/git');
  const style = repository
    ? await repository.ask(...question)
    : (await runGit(question, '.').catch(() => undefined))?.stdout;
  return style?.includes('diff3') ?? false;
}
