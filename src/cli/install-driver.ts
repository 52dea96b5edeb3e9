import { mkdir, readFile, realpath, rm } from 'node:fs/promises';
import { homedir } from 'node:os';
import { dirname, join, posix, resolve } from 'node:path';
import { KeywiseError } from '../engine/api';
import { writeAtomically } from '../node/atomic-write';
import { fileError, isMissing } from '../node/file-errors';
import { Repository, runGit } from '../node/git';
import { EXIT, usageError, type Invocation } from './arguments';
import { report } from './terminal';

const PATTERNS = ['*.json', '*.jsonc', '*.yaml', '*.yml', 'composer.lock', 'Pipfile.lock', '.eslintrc', '.babelrc'];
const [BEGIN, END] = ['# keywise: begin', '# keywise: end'];
const BLOCK = new RegExp(`^${BEGIN}\\r?\\n[^]*?^${END}\\r?(?:\\n|$)`, 'm');
const SECTION = 'merge.keywise';

const quoted = (path: string): string =>
  `'${path
    .replaceAll('\\', process.platform === 'win32' ? '/' : '\\')
    .replaceAll("'", `'\\''`)
    .replaceAll('%', '%%')}'`;

// A git client's PATH often lacks Node, so both paths are spelled out. If either goes away, git's own merge takes over.
async function driverCommand(): Promise<string> {
  const [node, script] = [process.execPath, await realpath(process.argv[1])].map(quoted);
  const byLine = `echo 'keywise has moved: run "keywise install-driver" again. Merging by line.' >&2; git merge-file --marker-size=%L -L ours -L base -L theirs %A %O %B`;
  return `if test -x ${node} && test -f ${script}; then ${node} ${script} driver %O %A %B %P %L; else ${byLine}; fi`;
}

async function readIfThere(file: string): Promise<string> {
  // Latin-1 carries any bytes through unchanged.
  return readFile(file, 'latin1').catch((error: unknown) =>
    isMissing(error) ? '' : Promise.reject(fileError(error, file, 'read')),
  );
}

async function globalAttributes(): Promise<string> {
  const configured = (await runGit(['config', '--global', '--includes', '--path', 'core.attributesFile'], '.')).stdout
    .toString()
    .trim();
  return configured || join(process.env.XDG_CONFIG_HOME || join(homedir(), '.config'), 'git', 'attributes');
}

async function targetOf(isGlobal = false): Promise<{ scope: string; attributes: string; repository?: Repository }> {
  if (isGlobal) return { scope: '--global', attributes: await globalAttributes() };
  const repository = await Repository.around('.');
  if (!repository)
    throw usageError('this folder is not in a git repository; for all repositories, add --global', 'install-driver');
  return {
    scope: '--local',
    attributes: resolve(
      repository.root,
      (await repository.run('rev-parse', '--git-path', 'info/attributes')).toString().trim(),
    ),
    repository,
  };
}

/** The repository's private attributes outrank all others, so the ways of merging that those name are repeated after ours. */
async function ownMergeAttributes(repository: Repository): Promise<string[]> {
  const names = (await repository.run('ls-files', '-z', '--cached', '--others', '--exclude-standard'))
    .toString()
    .split('\0')
    .filter((name) => posix.basename(name) === '.gitattributes');
  const files = [
    { file: await globalAttributes(), folder: '.' },
    ...names
      .sort((a, b) => a.length - b.length)
      .map((name) => ({ file: repository.pathOf(name), folder: posix.dirname(name) })),
  ];
  const lines: string[] = [];
  for (const { file, folder } of files) {
    for (const [, pattern, rest] of (await readIfThere(file)).matchAll(/^[ \t]*("[^"\n]*"|[^\s#]\S*)[ \t]+(.*)/gm)) {
      const attribute = rest.split(/\s+/).findLast((word) => /^(?:-merge|merge=.*|binary)$/.test(word));
      if (!attribute || attribute === 'merge=keywise' || pattern.startsWith('[attr]')) continue;
      const bare = pattern.replace(/^"|"$/g, '');
      const rooted =
        folder === '.'
          ? bare
          : `${Buffer.from(folder).toString('latin1')}/${bare.includes('/') ? bare.replace(/^\//, '') : `**/${bare}`}`;
      lines.push(`${/\s/.test(rooted) ? `"${rooted}"` : rooted} ${attribute === 'binary' ? '-merge' : attribute}`);
    }
  }
  return lines;
}

async function config(...args: string[]): Promise<void> {
  const { status, stderr } = await runGit(['config', ...args], '.');
  if (status !== 0) throw new KeywiseError('file', `git config failed: ${stderr}`);
}

export async function installDriver({ flags }: Invocation): Promise<number> {
  const { scope, attributes, repository } = await targetOf(flags.global);
  await config(scope, `${SECTION}.name`, 'Keywise: merges JSON and YAML by key');
  await config(scope, `${SECTION}.driver`, await driverCommand());

  const block = [
    BEGIN,
    ...PATTERNS.map((pattern) => `${pattern} merge=keywise`),
    ...(repository ? await ownMergeAttributes(repository) : []),
    END,
    '',
  ].join('\n');
  const before = await readIfThere(attributes);
  // Ours go first, so that the user's own lines win.
  const after = BLOCK.test(before) ? before.replace(BLOCK, () => block) : block + before;
  if (after !== before) {
    await mkdir(dirname(attributes), { recursive: true });
    await writeAtomically(attributes, Buffer.from(after, 'latin1'));
  }
  report(
    `keywise: git ${after === before ? 'already' : 'now'} merges JSON and YAML by key in ${repository ? 'this repository' : 'all your repositories'} (patterns: ${attributes})`,
  );
  return EXIT.done;
}

export async function uninstallDriver({ flags }: Invocation): Promise<number> {
  const { scope, attributes } = await targetOf(flags.global);
  const isConfigured = (await runGit(['config', scope, '--get-regexp', '^merge\\.keywise\\.'], '.')).status === 0;
  if (isConfigured) await config(scope, '--remove-section', SECTION);
  const before = await readIfThere(attributes);
  const after = before.replace(BLOCK, '');
  if (after !== before)
    await (after === '' && (await realpath(attributes)) === attributes
      ? rm(attributes)
      : writeAtomically(attributes, Buffer.from(after, 'latin1')));
  report(
    `keywise: the merge driver ${isConfigured || after !== before ? 'is removed' : 'was not installed'}${flags.global ? '' : ' in this repository'}`,
  );
  return EXIT.done;
}
