// Finds out what git left in a conflicted file, and so whether it has been changed since.
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { areSameHalves, halvesOf, splitConflictMarkers, VERSIONS } from '../engine/api';
import { gitFailure, runGit, type Repository } from './git';
import type { DecodedVersions, Listed } from './git-conflict';

export interface Edits {
  /** The text that git left, and from which the edits started. */
  readonly written: string;
  /** That text is our version, with nothing of theirs. */
  readonly isOursAlone: boolean;
}

/** Up to this, the status of `git merge-file` counts conflicts. */
const MAX_CONFLICT_STATUS = 127;
/** The values of git's `merge` attribute with which a file is sure to get both sides. */
const MERGING_DRIVERS = ['set', 'text', 'union', 'keywise'];

const isSameText = (a: string, b: string): boolean => areSameHalves(halvesOf(a), halvesOf(b));

async function mergedByLine({ setup }: Repository, versions: DecodedVersions, ...flags: string[]): Promise<string> {
  const folder = await mkdtemp(join(tmpdir(), 'keywise-'));
  try {
    await Promise.all(VERSIONS.map((version) => writeFile(join(folder, version), versions[version]?.text ?? '')));
    const output = await runGit(['merge-file', '--stdout', ...flags, 'left', 'base', 'right'], folder, setup);
    if (output.status > MAX_CONFLICT_STATUS) throw gitFailure('merge-file', output);
    return output.stdout.toString();
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

/** Git leaves our version in place for a `-merge` or `binary` file, for UTF-16, and where some other driver gave up. */
async function leavesOurs({ repository, name }: Listed, index: DecodedVersions): Promise<boolean> {
  if (VERSIONS.some((version) => index[version]?.encoding.startsWith('utf-16'))) return true;
  const [, , attribute] = (await repository.run('check-attr', '-z', 'merge', '--', name)).toString().split('\0');
  const driver = attribute === 'unspecified' ? await repository.ask('config', 'merge.default') : attribute;
  return !MERGING_DRIVERS.includes(driver ?? 'text');
}

/** Nothing if `working` is what git recorded or would write. In doubt it counts as edited, which loses nothing. */
export async function findEdits(
  listed: Listed,
  index: DecodedVersions,
  working: string,
  recorded?: string,
): Promise<Edits | undefined> {
  if (recorded !== undefined && isSameText(recorded, working)) return undefined;
  const byLine = await mergedByLine(listed.repository, index);
  if (isSameText(byLine, working)) return undefined;
  // A record without markers may be left over from an earlier merge.
  if (recorded !== undefined && splitConflictMarkers(recorded)) return { written: recorded, isOursAlone: false };
  if (!(await leavesOurs(listed, index))) return { written: byLine, isOursAlone: false };
  return isSameText(index.left.text, working) ? undefined : { written: index.left.text, isOursAlone: true };
}

/** VS Code's merge editor takes the markers out as it opens, and leaves the base's lines at each conflict. */
export async function isAsMergeEditorStarts(
  repository: Repository,
  working: string,
  index: DecodedVersions,
): Promise<boolean> {
  const start = splitConflictMarkers(await mergedByLine(repository, index, '--diff3'))?.base;
  return start !== undefined && isSameText(start, working);
}
