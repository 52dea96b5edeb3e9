import {
  formatOfName,
  formatsOf,
  KeywiseError,
  Merge,
  mergeEncodings,
  messageOf,
  NO_CHOICES,
  printable,
} from '../engine/api';
import { readDecoded } from '../node/read-file';
import { EXIT, formatFlag, usageError, type Invocation } from './arguments';
import { markerLines, wantsBaseInMarkers } from './conflicts';
import { deliver, optionsFrom, violationLines, warningsOf } from './files';
import { report, reportWarnings } from './terminal';

const USUAL_MARKER_SIZE = 7;

export async function driver(invocation: Invocation): Promise<number> {
  const [base, ours, theirs, path] = invocation.files;
  const size = Number(invocation.files.at(4) ?? USUAL_MARKER_SIZE);
  if (!Number.isInteger(size) || size < 1) throw usageError('MARKER_SIZE must be a whole number', 'driver');
  // During `git merge`, this variable names the branch that is being merged.
  const incoming = Object.entries(process.env).find(([name]) => name.startsWith('GITHEAD_'))?.[1];
  const labels = { leftLabel: 'ours', rightLabel: printable(incoming ?? 'theirs') };
  try {
    return await mergeByKey(invocation, { size, ...labels });
  } catch (error) {
    report(`keywise: ${messageOf(error)}`, `keywise: ${path} is merged by line instead, with git merge-file`);
    const { runGit } = await import('../node/git');
    const names = [labels.leftLabel, 'base', labels.rightLabel].flatMap((label) => ['-L', label]);
    const { status, stderr } = await runGit(
      ['merge-file', `--marker-size=${size}`, ...names, '--', ours, base, theirs],
      '.',
    );
    if (stderr) report(stderr);
    return status === 0 ? EXIT.done : EXIT.conflicts;
  }
}

async function mergeByKey(
  { files, flags }: Invocation,
  markers: { size: number; leftLabel: string; rightLabel: string },
): Promise<number> {
  const [, ours, , path] = files;
  const given = formatFlag(flags, 'format') ?? formatOfName(path);
  const names = { base: `${path} (base)`, left: `${path} (ours)`, right: `${path} (theirs)` };
  const [base, left, right] = Object.values(names).map((name, index) => readDecoded(files[index], name, given));
  const [format] = formatsOf([left, right, base].map(({ text }) => ({ name: path, text, format: given })));
  const merge = new Merge(
    { left: left.text, right: right.text, base: base.text, format, names },
    optionsFrom(flags, path),
  );
  // Any prose is valid YAML: one long string.
  if (!given && merge.plan.sources.left.root.isScalar)
    throw new KeywiseError('unsupported', 'this is neither JSON nor YAML', { file: path });

  const showsBase = await wantsBaseInMarkers(merge, '.');
  const { text, conflicts, violations, warnings } = merge.result(NO_CHOICES, { ...markers, showsBase });
  await deliver(text, mergeEncodings(left, right, base), ours);
  reportWarnings([...warningsOf([left, right]), ...warnings.filter((warning) => warning.startsWith(names.left))]);
  report(markerLines(conflicts, path), violationLines(violations, path));
  return conflicts.length + violations.length > 0 ? EXIT.conflicts : EXIT.done;
}
