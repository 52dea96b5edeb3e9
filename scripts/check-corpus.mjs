// Holds the built engine to its figures on the outside corpus. Usage: check-corpus.mjs FOLDER
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';

const { planMerge, mergeText } = createRequire(import.meta.url)('../dist/engine.js');
const corpus = process.argv[2];

function runTool(name, ...args) {
  const { status, stdout } = spawnSync(process.execPath, [join(corpus, 'tools', name), ...args], {
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  console.log(stdout.trimEnd());
  return { status, lines: stdout.trimEnd().split('\n') };
}

const foldersIn = (folder) =>
  readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => join(folder, name));

function readCase(folder) {
  const names = readdirSync(folder);
  const [left, right, base] = ['left', 'right', 'base'].map((stem) =>
    readFileSync(
      join(
        folder,
        names.find((name) => name.startsWith(stem)),
      ),
      'utf8',
    ),
  );
  const { path } = JSON.parse(readFileSync(join(folder, 'meta.json'), 'utf8'));
  return { left, right, base, path, format: names.some((name) => /\.ya?ml$/.test(name)) ? 'yaml' : 'json' };
}

// The scorer compares aliases by name. Where one side deleted an anchor and the other wrote a new alias to it, taking
// the deletion moves the anchor's value to that alias, and the scorer calls that a lost change. See docs/accuracy.md.
function isMovedAnchor(line) {
  const [, folder] = /^(.*) \(git: \w+\) lost a change/.exec(line) ?? [];
  return (
    folder !== undefined &&
    planMerge(readCase(folder))
      .render()
      .conflicts.some(({ message }) => message.includes('uses its anchor'))
  );
}

// The scorer also compares by path. Where one side renamed or moved an entry and the other changed it, the entry is one in
// the result, with both changes or as one side has it. The scorer calls that a lost change, unless the commit did the same.
function isRenamedEntry(line) {
  const [, folder, path] = /^(.*) \(git: \w+\) lost a change at \$\.(.*)/.exec(line) ?? [];
  if (folder === undefined) return false;
  const plan = planMerge(readCase(folder));
  const isFollowed = plan.changes.some((change) => change.kind === 'renamed' && change.path === path);
  const names = [path, path.split('.').at(-1)];
  const isAsked = ({ message }) =>
    names.some((name) => message.includes(`renamed it to ${name}`) || message.includes(`moved it to ${name}`));
  return isFollowed || plan.render().conflicts.some(isAsked);
}

// The sides put one package into different sections of a manifest. Keywise asks, and each answer has it in one of them.
function isInOtherSection(line) {
  const [, folder, name] = /^(.*) \(git: \w+\) lost a change at \$\.\w*[dD]ependencies\.(.*)/.exec(line) ?? [];
  if (folder === undefined) return false;
  const input = readCase(folder);
  const sectionsWithIt = (text) =>
    Object.entries(JSON.parse(text)).flatMap(([key, value]) => (value?.[name] ? [[key, value[name]]] : []));
  const isAsked = mergeText(input).conflicts.some(({ path, kind }) => kind === 'repeat' && path.endsWith(name));
  return (
    isAsked &&
    ['left', 'right'].every((side) =>
      isDeepStrictEqual(sectionsWithIt(mergeText(input, { resolve: side }).text), sectionsWithIt(input[side])),
    )
  );
}

function score(...args) {
  const { lines } = runTool('score.mjs', '--list', 'broken', ...args);
  const figures = JSON.parse(lines.pop());
  assert.deepEqual(
    lines.filter((line) => !isMovedAnchor(line) && !isRenamedEntry(line) && !isInOtherSection(line)),
    [],
    'broken merges',
  );
  assert.ok(lines.filter(isMovedAnchor).length <= 1, 'more than one moved anchor');
  assert.ok(lines.filter(isRenamedEntry).length <= 5, 'more than five renamed entries');
  assert.ok(lines.filter(isInOtherSection).length <= 1, 'more than one package in two sections');
  return figures;
}

assert.equal(runTool('cases.mjs').status, 0, 'the byte-exact cases');
assert.equal(runTool('suites.mjs').status, 0, 'the public suites');
assert.equal(runTool('traps.mjs').status, 0, 'the traps');
const locks = runTool('locks.mjs');
assert.ok(locks.status === 0 && JSON.parse(locks.lines.at(-1)).none.sound >= 18, 'the lock files');
for (const seed of ['1', '2', '3']) {
  const { wrong, unfair, needless } = JSON.parse(runTool('planted.mjs', '--seed', seed).lines.at(-1));
  assert.ok(wrong + unfair === 0 && needless <= 250, `the planted edits of seed ${seed}`);
}
const { gitConflicts, gitClean } = score();
assert.ok(
  gitConflicts.match >= 183 && gitConflicts.differs <= 70 && gitClean.sameBytes >= 262,
  'the figures on real merges',
);
assert.ok(score('--resolve', 'newest').gitConflicts.match >= 210, 'the figures with "newest"');

// Every result is verified as it is made, so a wrong one throws.
let state = 1;
const roll = (sides) => (state = (state * 48271) % 2147483647) % sides;
const CHOICES = [
  'left',
  'right',
  'left',
  'right',
  'base',
  'both',
  'combine',
  'remove',
  'newest',
  'concat',
  'collect',
  'sum',
  { text: '[{"a": [1, "b"]}]' },
];
let merges = 0;
for (const folder of foldersIn(join(corpus, 'merges')).flatMap(foldersIn)) {
  const input = readCase(folder);
  try {
    for (const own of [input, { ...input, base: undefined }]) {
      const plan = planMerge(own);
      for (const oneIn of [1, 4, 50]) {
        const chosen = plan.changes.filter(({ isOpen }) => isOpen || roll(oneIn) === 0);
        const choices = chosen.map((change) => [change.id, CHOICES[roll(CHOICES.length)]]);
        plan.render(choices.filter(([, choice], index) => chosen[index].allows(choice)));
        merges++;
      }
    }
    for (const side of [input.left, input.right])
      assert.ok(
        mergeText({ ...input, left: input.base, right: side }).text === side,
        'a lone change comes through whole',
      );
  } catch (error) {
    throw new Error(`${folder}: ${error.message}`, { cause: error });
  }
}
console.log(`random choices: ${merges} passed, 0 failed`);
