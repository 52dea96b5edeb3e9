import { readFile } from 'node:fs/promises';
import {
  decode,
  isReadable,
  KeywiseError,
  splitConflictMarkers,
  type Decoded,
  type FormatName,
  type MarkedVersions,
  type Side,
  type Version,
  type Versions,
} from '../engine/api';
import { fileError } from './file-errors';
import type { Repository } from './git';

export interface DecodedVersions extends Readonly<Record<Side, Decoded>> {
  readonly base?: Decoded;
}

/** What is known of one conflicted file. At least one of `index` and `markers` is there. */
export interface GitConflict {
  readonly index?: DecodedVersions;
  /** The working file taken apart at its markers, which keeps whatever a person has typed into it. */
  readonly markers?: DecodedVersions & Pick<MarkedVersions, 'labels' | 'size'>;
  readonly working?: Decoded;
}

export const NOT_IN_CONFLICT = 'this file is not in conflict: git does not list it, and it has no conflict markers';

const STAGES: readonly Version[] = ['base', 'left', 'right'];

type Stages = Versions<{ readonly mode: string; readonly blob: string }>;

/** The files that git lists as in conflict, each with the versions that it has of them. */
export async function unmergedFiles(repository: Repository, ...names: string[]): Promise<Map<string, Stages>> {
  const files = new Map<string, Stages>();
  for (const record of (await repository.run('ls-files', '--unmerged', '-z', '--', ...names)).toString().split('\0')) {
    const [found, mode, blob, stage, name]: (string | undefined)[] = /^(\d+) (\w+) (\d)\t([^]*)$/.exec(record) ?? [];
    if (found !== undefined && name && mode && blob)
      files.set(name, { ...files.get(name), [STAGES[Number(stage) - 1]]: { mode, blob } });
  }
  return files;
}

function whatHappened({ left, right, base }: Stages): string {
  if (!base) return 'only one side has this file';
  if (left) return 'the other side deleted this file and yours changed it';
  return right ? 'your side deleted this file and the other changed it' : 'both sides deleted or renamed this file';
}

function problemWith({ left, right, base }: Stages): string | undefined {
  if ([left, right].some((stage) => stage && !stage.mode.startsWith('100')))
    return 'one side is a symbolic link or a submodule, not a file';
  if (left && right) return undefined;
  return `${whatHappened({ left, right, base })}, so there are no keys to merge; keep it with "git add" or delete it with "git rm"`;
}

async function fromIndex(repository: Repository, file: string, shownAs: string): Promise<DecodedVersions | undefined> {
  const name = await repository.nameOf(file);
  const stages = (await unmergedFiles(repository, name)).get(name);
  if (!stages) return undefined;
  const problem = problemWith(stages);
  if (problem) throw new KeywiseError('unsupported', problem, { file: shownAs });
  // With the filters, each version has the line ends and encoding that it has in the working tree.
  const read = async (version: Version): Promise<Decoded> => {
    const blob = stages[version]?.blob;
    return decode(
      blob ? await repository.run('cat-file', '--filters', `--path=${name}`, blob) : new Uint8Array(),
      `${shownAs} (${version})`,
    );
  };
  const [left, right, base] = await Promise.all([read('left'), read('right'), read('base')]);
  return { left, right, base };
}

export function fromMarkers(working: Decoded): GitConflict['markers'] {
  const marked = splitConflictMarkers(working.text);
  const withText = (text: string): Decoded => ({ ...working, text });
  return (
    marked && {
      left: withText(marked.left),
      right: withText(marked.right),
      base: marked.base === undefined ? undefined : withText(marked.base),
      labels: marked.labels,
      size: marked.size,
    }
  );
}

/** `unsaved` is the text of an editor that holds the file. */
export async function readConflict(
  repository: Repository | undefined,
  file: string,
  shownAs: string,
  unsaved?: string,
): Promise<GitConflict> {
  const index = repository && (await fromIndex(repository, file, shownAs));
  const bytes = await readFile(file).catch((error: unknown) =>
    index ? undefined : Promise.reject(fileError(error, shownAs, 'read')),
  );
  const saved = bytes && decode(bytes, shownAs);
  const working =
    unsaved === undefined
      ? saved
      : { encoding: saved?.encoding ?? 'utf-8', text: (saved?.text.startsWith('\uFEFF') ? '\uFEFF' : '') + unsaved };
  const markers = working && fromMarkers(working);
  if (!index && !markers) throw new KeywiseError('unsupported', NOT_IN_CONFLICT, { file: shownAs });
  return { index, markers, working };
}

export const NO_BASE_WARNING =
  'its markers do not record the base, so a key that one side deleted looks added by the other, and is kept';

/** The versions that keep a person's edits: the halves of the markers, with the best base there is. */
export function versionsFromMarkers(
  markers: DecodedVersions,
  index: DecodedVersions | undefined,
  format: FormatName,
): DecodedVersions {
  // The zdiff3 style moves common lines out of a conflict, and the base put together from the rest may be invalid.
  const hasBase = markers.base !== undefined && isReadable(markers.base.text, format);
  return { left: markers.left, right: markers.right, base: index?.base ?? (hasBase ? markers.base : undefined) };
}
