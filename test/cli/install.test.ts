import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { neighbours, versions } from '../support/conflicts';
import { CLI, repositoryWith } from '../support/folders';

const GLOBAL = '../config/git/attributes';

const driversOf = (repository, ...names) =>
  repository
    .git('check-attr', 'merge', ...names)
    .match(/\S+$/gm)
    .join(' ');

test.each([[[]], [['--global']]])("installing %j overrides none of the user's attributes, now or later", (flags) => {
  const repository = repositoryWith(neighbours());
  repository.write({
    '.gitattributes': '[attr]frozen -merge\nlock.json frozen\nconfig/** merge=ours\nconfig/routes.rb merge\n',
    [GLOBAL]: '\uFEFFown.yaml merge=union\n',
  });
  const names = ['lock.json', 'config/routes.rb', 'config/app.json', 'own.yaml', 'a.json'];
  expect(repository.keywise('install-driver', ...flags).status).toBe(0);
  expect(driversOf(repository, ...names)).toBe('unset set ours union keywise');
  repository.write({ '.gitattributes': 'a.json binary\n' });
  expect(driversOf(repository, ...names)).toBe('keywise unspecified keywise union unset');
});

test.each([
  ['install-driver', 'keywise'],
  ['uninstall-driver', 'unspecified'],
])('%s removes the copies that release 0.1 made', (command, forJson) => {
  const repository = repositoryWith(neighbours());
  const block = '# keywise: begin\n*.json merge=keywise\nconfig/** merge=ours\n# keywise: end\n';
  repository.write({ '.git/info/attributes': `${block}*.png binary\n` });
  expect(repository.keywise(command).status).toBe(0);
  expect(repository.read('.git/info/attributes')).toBe('*.png binary\n');
  expect(driversOf(repository, 'config/routes.rb', 'a.json')).toBe(`unspecified ${forJson}`);
});

test('another repository merges by line until it installs, and the last to uninstall removes the patterns', () => {
  const repository = repositoryWith(neighbours());
  repository.git('clone', '.', '../other');
  const inOther = (command) => repository.run(process.execPath, [CLI, command], { cwd: '../other' });
  inOther('install-driver');
  expect(repository.tryGit('merge', 'feature').status).toBe(1);
  expect(repository.read('c.yaml')).toContain('<<<<<<< HEAD');
  repository.git('merge', '--abort');
  repository.keywise('install-driver');
  inOther('uninstall-driver');
  expect(repository.tryGit('merge', 'feature').status).toBe(0);
  repository.keywise('uninstall-driver');
  expect(existsSync(repository.file(GLOBAL))).toBe(false);
});

test('a global installation outlasts a local one, and the reverse', () => {
  const repository = repositoryWith(neighbours());
  for (const [kept, removed] of [
    [['--global'], []],
    [[], ['--global']],
  ]) {
    repository.keywise('install-driver', ...kept);
    repository.keywise('install-driver', ...removed);
    expect(repository.keywise('uninstall-driver', ...removed).stderr).toContain('still installed');
    expect(driversOf(repository, 'a.json')).toBe('keywise');
  }
});

test("the home folder is git's, also where Node has another, as on Windows", () => {
  const repository = repositoryWith(neighbours());
  repository.write({ '../profile.cjs': "require('node:os').homedir = () => process.cwd();" });
  const args = ['--require', '../profile.cjs', CLI, 'install-driver', '--global'];
  repository.run(process.execPath, args, { variables: { XDG_CONFIG_HOME: '' } });
  expect(repository.read('../.config/git/attributes')).toContain('*.json merge=keywise');
});

test.each(['app_en.arb', 'Localizable.xcstrings', 'notes.ipynb', 'flake.lock'])('the driver merges %s', (name) => {
  const json = (a, b) => `{\n  "a": ${a},\n  "b": ${b}\n}\n`;
  const repository = repositoryWith(versions(name, json(1, 1), json(2, 1), json(1, 2)));
  repository.keywise('install-driver');
  expect([repository.tryGit('merge', 'feature').status, repository.read(name)]).toEqual([0, json(2, 2)]);
});

test('an attributes file that cannot hold the patterns is an error', () => {
  const repository = repositoryWith(neighbours());
  repository.git('config', 'core.attributesFile', '/dev/null');
  expect(repository.keywise('install-driver')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('in a .gitattributes'),
  });
});
