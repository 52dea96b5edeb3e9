import type { ExtensionCommand, Status, Summary } from '../session/protocol';

/** A lock file's gaps no longer count once its tool has written it anew. */
export const gapsIn = (summary?: Summary, status?: Status): number =>
  status?.regeneration?.state === 'done' ? 0 : (summary?.lock?.gaps ?? 0);

/** The command whose button stands out. In a git conflict there is none while the headings' buttons come first. */
export function nextStep(summary?: Summary, status?: Status): ExtensionCommand | undefined {
  const { git, regeneration } = status ?? {};
  if (git?.staged) return 'next';
  if (summary?.lock && regeneration?.conflictedManifest) return 'manifest';
  if (summary?.lock && summary.open === 0 && regeneration?.canRun) return 'regenerate';
  if (!git) return 'save';
  return summary?.open === 0 && gapsIn(summary, status) === 0 ? 'stage' : undefined;
}
