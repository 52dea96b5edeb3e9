import { dirname, relative, resolve as absolute } from 'node:path';
import {
  formatsOf,
  isJsonOrYaml,
  KeywiseError,
  Merge,
  mergeEncodings,
  NO_CHOICES,
  placed,
  plural,
  printable,
  type ResultOptions,
} from '../engine/api';
import { Repository } from '../node/git';
import {
  NO_BASE_WARNING,
  readConflict,
  unmergedFiles,
  versionsFromMarkers,
  type DecodedVersions,
  type GitConflict,
} from '../node/git-conflict';
import { wasEdited } from '../node/git-edits';
import { sideLabels } from '../node/git-labels';
import { readStart } from '../node/read-file';
import { EXIT, formatFlag, usageError, type Flags, type Invocation } from './arguments';
import { markerLines, wantsBaseInMarkers } from './conflicts';
import { deliver, optionsFrom, violationLines, warningsOf } from './files';
import { report, reportWarnings } from './terminal';

export async function resolve({ files, flags }: Invocation): Promise<number> {
  const { mergeable, others } = files.length > 0 ? { mergeable: files, others: [] } : await conflictedFiles();
  if (mergeable.length + others.length === 0) report('keywise: no file is in conflict');
  report(others.map((file) => placed('left as it is, because it is not JSON or YAML', { file })));
  let status: number = others.length > 0 ? EXIT.conflicts : EXIT.done;
  for (const file of mergeable) {
    try {
      status = Math.max(status, await resolveFile(file, flags));
    } catch (error) {
      if (!(error instanceof KeywiseError) || error.code === 'option') throw error;
      report(error.file === undefined ? placed(error.reason, { file }) : error.message);
      // Among all the repository's conflicts, a deleted file or a template is just one that remains.
      status = Math.max(status, files.length === 0 && error.code === 'unsupported' ? EXIT.conflicts : EXIT.error);
    }
  }
  return status;
}

async function conflictedFiles(): Promise<Record<'mergeable' | 'others', string[]>> {
  const repository = await Repository.around('.');
  if (!repository) throw usageError('this folder is not in a git repository; name the files to resolve', 'resolve');
  const files = [...(await unmergedFiles(repository)).keys()].map((name) => relative('.', repository.pathOf(name)));
  const isMergeable = (file: string): boolean => isJsonOrYaml(file, () => readStart(file));
  return { mergeable: files.filter(isMergeable), others: files.filter((file) => !isMergeable(file)) };
}

interface ConflictedFile extends GitConflict {
  readonly file: string;
  /** The file's name in its repository. */
  readonly name: string;
  readonly repository?: Repository;
}

async function resolveFile(file: string, flags: Flags): Promise<number> {
  const repository = await Repository.around(dirname(absolute(file))).catch(() => undefined);
  const conflict = await readConflict(repository, absolute(file), file);
  const conflicted = { ...conflict, file, repository, name: (await repository?.nameOf(absolute(file))) ?? file };
  const planned = await planConflict(conflicted, flags);
  if (!planned) {
    report(placed('left as it is: it was edited and has no conflict markers; "git add" it if it is done', { file }));
    return EXIT.done;
  }

  const { merge, versions, isEdited } = planned;
  const { text, conflicts, violations, warnings } = merge.result(NO_CHOICES, await markerStyle(conflicted, merge));
  reportWarnings([
    ...warningsOf([versions.left]),
    ...warnings,
    ...(versions.base ? [] : [placed(NO_BASE_WARNING, { file })]),
  ]);
  report(markerLines(conflicts, file), violationLines(violations, file));
  if (violations.length > 0) return EXIT.conflicts;
  await deliver(text, mergeEncodings(versions.left, versions.right, versions.base), file);

  const outcome =
    conflicts.length > 0 ? `${plural(conflicts.length, 'conflict')} left` : await finish(conflicted, flags);
  report(placed(`${outcome}${isEdited ? ' (your edits are kept)' : ''}`, { file }));
  return conflicts.length > 0 ? EXIT.conflicts : EXIT.done;
}

/** The merge of the index's versions, or of the markers' halves if a person has edited the file. */
async function planConflict(
  { index, markers, working, file, name, repository }: ConflictedFile,
  flags: Flags,
): Promise<{ merge: Merge; versions: DecodedVersions; isEdited: boolean } | undefined> {
  const given = formatFlag(flags, 'format');
  const [format] = formatsOf(
    [index?.left, index?.right, markers?.left].map((version) => ({
      name: file,
      text: version?.text ?? '',
      format: given,
    })),
  );
  const names = { left: `${file} (ours)`, right: `${file} (theirs)`, base: `${file} (base)` };
  const options = optionsFrom(flags, file);
  const plan = ({ left, right, base }: DecodedVersions): Merge =>
    new Merge({ left: left.text, right: right.text, base: base?.text, format, names }, options);

  const isEdited =
    repository &&
    index &&
    working &&
    (await wasEdited(repository, name, working.text, index, () => plan(index).result().text));
  const versions = index && !isEdited ? index : markers && versionsFromMarkers(markers, index, format);
  return versions && { merge: plan(versions), versions, isEdited: isEdited === true };
}

async function markerStyle(
  { index, markers, file, name, repository }: ConflictedFile,
  merge: Merge,
): Promise<ResultOptions> {
  const labels = repository && index ? await sideLabels(repository, name, markers?.labels) : markers?.labels;
  return {
    leftLabel: printable(labels?.left || 'ours'),
    rightLabel: printable(labels?.right || 'theirs'),
    size: markers?.size,
    showsBase: markers?.base !== undefined || (await wantsBaseInMarkers(merge, dirname(absolute(file)))),
  };
}

/** Stages a settled file if that is wanted, and says where it stands. */
async function finish({ index, name, repository }: ConflictedFile, flags: Flags): Promise<string> {
  if (!index) return 'resolved';
  if (!flags.stage) return 'resolved; "git add" it when you have looked it over';
  await repository?.stage(name);
  return 'resolved and staged';
}
