import { dirname, join, resolve } from 'node:path';
import {
  areSameHalves,
  decode,
  formatOfName,
  formatsOf,
  halvesOf,
  KeywiseError,
  manifestOf,
  Merge,
  mergedHalves,
  mergeEncodings,
  NO_CHOICES,
  overruledEdits,
  placed,
  plural,
  printable,
  type MergeInput,
  type MergeOptions,
  type ResultOptions,
} from '../engine/api';
import { chooseVersions, inputOf, NO_BASE_WARNING, type ConflictVersions } from '../node/conflict-versions';
import { readConflict, type GitConflict, type Listed } from '../node/git-conflict';
import { sideLabels } from '../node/git-labels';
import { readDecoded } from '../node/read-file';
import { EXIT, readingFlags, type Flags } from './arguments';
import { isDone, lockLines, markerLines, mayHaveMarkers, wantsBaseInMarkers } from './conflicts';
import { deliver, optionsFrom, violationLines, warningsOf } from './files';
import { checkIsData } from './not-yaml';
import { report, reportWarnings } from './terminal';

/** Merges one conflicted file in place. Unless that settles it, it says why not and gives an exit code. */
export async function resolveFile(file: string, listed: Listed | undefined, flags: Flags): Promise<number | 'settled'> {
  const { format: given, codePage } = readingFlags(flags);
  const conflict = await readConflict({
    file,
    shownAs: file,
    listed,
    decode: (bytes, name) => decode(bytes, name, codePage),
  });
  const { index, markers } = conflict;
  const [format] = formatsOf(
    [index?.left, index?.right, markers?.left].map((version) => ({
      name: file,
      text: version?.text ?? '',
      format: given,
    })),
  );
  const about = {
    format,
    path: resolve(file),
    manifest: manifestBeside(file),
    names: { left: `${file} (ours)`, right: `${file} (theirs)`, base: `${file} (base)` },
  };
  const options = await optionsFrom(flags, file);
  const { original, marked, isEdited, ...doubts } = chooseVersions(conflict, about, options);
  const versions = marked ?? (isEdited ? undefined : original);
  if (!versions) return leave(file, doubts);

  const encoding = mergeEncodings(versions.left, versions.right, versions.base);
  const input = inputOf(versions, about);
  const merge = new Merge(input, options);
  if (!given && !formatOfName(file)) checkIsData(merge, file);
  const style = mayHaveMarkers(merge) ? await markerStyle(conflict, listed) : {};
  const { text, conflicts, violations, warnings, lock } = merge.result(NO_CHOICES, style);
  reportWarnings([
    ...warningsOf([versions.left]),
    ...warnings,
    ...(versions.base ? [] : [placed(NO_BASE_WARNING, { file })]),
  ]);
  report(markerLines(conflicts, file), violationLines(violations, file));
  if (violations.length > 0) {
    report(placed('left as it is: the result does not satisfy the schema', { file }));
    return EXIT.conflicts;
  }
  const { edits } = conflict;
  const note =
    isEdited &&
    original &&
    edits &&
    noteOnEdits(inputOf(original, about), { written: edits.written, edited: input, text }, options);
  await deliver(text, encoding, file);

  if (conflicts.length > 0)
    report(placed(`${plural(conflicts.length, 'conflict')} left${note ? ` (${note})` : ''}`, { file }));
  else if (note) report(placed(note, { file }));
  report(lockLines(lock, file, conflicts.length > 0));
  return isDone({ conflicts, violations, lock }) ? 'settled' : EXIT.conflicts;
}

/** Nothing unless the file is a lock file, and its manifest can be read. */
function manifestBeside(file: string): string | undefined {
  const name = manifestOf(file);
  try {
    return name === undefined ? undefined : readDecoded(join(dirname(file), name), name).text;
  } catch (error) {
    if (error instanceof KeywiseError) return undefined;
    throw error;
  }
}

/** What became of the edits. Nothing if they change nothing, as when an earlier run with other options made them. */
function noteOnEdits(
  original: MergeInput,
  { written, edited, text }: { written: string; edited: MergeInput; text: string },
  options: MergeOptions,
): string | undefined {
  const result = halvesOf(text);
  const overruled = overruledEdits(original, written, edited, result).map(
    ({ path, left }) => `${path} (${left?.summary ?? 'removed'})`,
  );
  if (overruled.length > 0) return `the merge overrules your edit to ${overruled.join(', ')}`;
  return areSameHalves(result, mergedHalves(original, { ...options, schema: undefined }))
    ? undefined
    : 'your edits are kept';
}

function leave(file: string, { misfit, lock }: Pick<ConflictVersions, 'misfit' | 'lock'>): number {
  if (lock) {
    report(lockLines(lock, file, false));
    return EXIT.conflicts;
  }
  const why = misfit
    ? `${misfit}. Finish it by hand and "git add" it, or drop your edits with "git checkout --merge -- ${file}"`
    : 'it was edited and has no conflict markers; "git add" it if it is done';
  report(placed(`left as it is: ${why}`, { file }));
  return misfit ? EXIT.conflicts : EXIT.done;
}

async function markerStyle({ markers }: GitConflict, listed?: Listed): Promise<ResultOptions> {
  const labels = listed ? await sideLabels(listed.repository, listed.name, markers?.labels) : markers?.labels;
  return {
    leftLabel: printable(labels?.left || 'ours'),
    rightLabel: printable(labels?.right || 'theirs'),
    size: markers?.size,
    showsBase: markers?.base !== undefined || (await wantsBaseInMarkers(listed?.repository)),
  };
}
