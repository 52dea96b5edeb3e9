import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { decode, splitConflictMarkers, VERSIONS } from '../engine/api';
import { runGit, type Repository } from './git';
import type { DecodedVersions } from './git-conflict';

/** The two files that a text with markers stands for, whatever its markers' style and its line ends. */
function halvesOf(text: string): string {
  const { left = text, right = text } = splitConflictMarkers(text) ?? {};
  return JSON.stringify([left, right].map((half) => half.replace(/\r\n?/g, '\n').replace(/^\uFEFF|\n$/g, '')));
}

async function recordedByGit({ root, executable }: Repository, name: string): Promise<string | undefined> {
  const { status, stdout } = await runGit(['cat-file', '--filters', `AUTO_MERGE:${name}`], root, executable);
  return status === 0 ? decode(stdout, name).text : undefined;
}

async function mergedByLine(
  { executable }: Repository,
  versions: DecodedVersions,
  ...flags: string[]
): Promise<string> {
  const folder = await mkdtemp(join(tmpdir(), 'keywise-'));
  try {
    await Promise.all(VERSIONS.map((version) => writeFile(join(folder, version), versions[version]?.text ?? '')));
    return (
      await runGit(['merge-file', '--stdout', ...flags, 'left', 'base', 'right'], folder, executable)
    ).stdout.toString();
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

/**
 * Whether a person has changed the working file since the merge stopped: whether it is neither what git recorded,
 * nor what git would write, nor what `byKeywise` gives. In doubt it counts as edited, which loses nothing.
 */
export async function wasEdited(
  repository: Repository,
  name: string,
  working: string,
  index: DecodedVersions,
  byKeywise: () => Promise<string | undefined> | string | undefined,
): Promise<boolean> {
  const actual = halvesOf(working);
  // Git leaves our version in place where it takes a file for binary, as it does UTF-16.
  const asBinary = (): string | undefined => (index.left.encoding.startsWith('utf-16') ? index.left.text : undefined);
  for (const untouched of [
    () => recordedByGit(repository, name),
    () => mergedByLine(repository, index),
    asBinary,
    byKeywise,
  ]) {
    const text = await untouched();
    if (text !== undefined && halvesOf(text) === actual) return false;
  }
  return true;
}

/** VS Code's merge editor takes the markers out as it opens, and leaves the base's lines at each conflict. */
export async function isAsMergeEditorStarts(
  repository: Repository,
  working: string,
  index: DecodedVersions,
): Promise<boolean> {
  const start = splitConflictMarkers(await mergedByLine(repository, index, '--diff3'))?.base;
  return start !== undefined && halvesOf(start) === halvesOf(working);
}
