import { expect, test } from 'vitest';
import { versions } from '../support/conflicts';
import { CLI, repositoryWith } from '../support/folders';

/** `main` and `feature` have each merged the other's first commit, so those two commits are both merge bases. */
function crissCross(start, bases, ours, theirs) {
  const repository = repositoryWith(versions('c.yaml', start, ...bases));
  const [main, feature] = repository.git('rev-parse', 'main', 'feature').trim().split('\n');
  for (const [branch, other, text] of [
    ['feature', main, theirs],
    ['main', feature, ours],
  ]) {
    repository.git('checkout', branch);
    repository.git('merge', '--strategy=ours', '--no-commit', other);
    repository.commit({ 'c.yaml': text }, 'Merge');
  }
  return repository;
}

const SET_UPS = {
  installed: (repository) => repository.keywise('install-driver'),
  'set up as in release 0.1': (repository) => {
    repository.git('config', 'merge.keywise.driver', `"${process.execPath}" "${CLI}" driver %O %A %B %P %L`);
    repository.write({ '.git/info/attributes': '*.yaml merge=keywise\n' });
  },
};

test.each(Object.keys(SET_UPS))("with the driver %s, a rule keeps each branch's own value", (name) => {
  const repository = crissCross('env: dev\n', ['env: prod\n', 'env: staging\n'], 'env: prod\n', 'env: staging\n');
  SET_UPS[name](repository);
  repository.write({ '.keywise.yaml': 'rules: [{path: env, resolve: left}]\n' });
  for (const [own, other, expected] of [
    ['main', 'feature', 'env: prod\n'],
    ['feature', 'main', 'env: staging\n'],
  ]) {
    repository.git('checkout', '--detach', own);
    expect([repository.tryGit('merge', other).status, repository.read('c.yaml')]).toEqual([0, expected]);
  }
});

const file = (version, a, b) => `version: ${version}\nm: 0\nn: 0\no: 0\np: 0\na: ${a}\nb: ${b}\n`;

test.each(['merge', 'diff3'])('a base with %s markers is read, by resolve and by the driver', (style) => {
  const repository = crissCross(file(1, 0, 0), [file(2, 0, 0), file(3, 0, 0)], file(4, 1, 0), file(4, 0, 1));
  repository.git('config', 'merge.conflictStyle', style);
  repository.tryGit('merge', 'feature');
  expect(repository.git('show', ':1:c.yaml')).toContain('<<<<<<<<<');
  expect([repository.keywise('resolve').status, repository.read('c.yaml')]).toEqual([0, file(4, 1, 1)]);
  repository.git('reset', '--hard');
  repository.keywise('install-driver');
  expect([repository.tryGit('merge', 'feature').status, repository.read('c.yaml')]).toEqual([0, file(4, 1, 1)]);
});

test.each([
  ['a value', 'v: 1\n', 'v: 2\n', 'v: 3\n'],
  ['a key that one deleted', 'v: 1\nz: 0\n', 'v: 2\nz: 0\n', 'z: 0\n'],
  ['a map that one deleted', 'v: {a: 1}\nz: 0\n', 'v: {a: 2}\nz: 0\n', 'z: 0\n'],
  ['a list', 'v: [1]\n', 'v: [1, 2]\n', 'v: [1, 3]\n'],
  ['an item that one deleted', '- name: a\n- {name: b, v: 1}\n', '- name: a\n- {name: b, v: 2}\n', '- name: a\n'],
  [
    'an order',
    '[{name: a}, {name: b}, {name: c}]\n',
    '[{name: b}, {name: a}, {name: c}]\n',
    '[{name: a}, {name: c}, {name: b}]\n',
  ],
])('where the bases and the branches disagree on %s, neither wins unasked', (_, start, ours, theirs) => {
  const repository = crissCross(start, [ours, theirs], ours, theirs);
  expect(repository.tryGit('merge', 'feature').status).toBe(1);
  expect(repository.keywise('resolve')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/conflict at|several merge bases/),
  });
  repository.git('reset', '--hard');
  repository.keywise('install-driver');
  expect(repository.tryGit('merge', 'feature').status).toBe(1);
});

test('the driver tells of no conflict that is only between the bases', () => {
  const repository = crissCross(file(1, 0, 0), [file(2, 0, 0), file(3, 0, 0)], file(4, 1, 0), file(4, 0, 1));
  repository.keywise('install-driver');
  expect(repository.tryGit('merge', 'feature')).toMatchObject({ status: 0, stderr: '' });
});
