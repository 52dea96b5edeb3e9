// Runs every option and command over wide inputs, and lists what fails or grows faster than its input.
// Usage, after a build: wide.mjs [SHAPE [WORK]], where both are regular expressions. WIDE_SIZE sets the width.
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { runInNewContext } from 'node:vm';

const { mergeText, layerText, diffText, planMerge } = createRequire(import.meta.url)(resolve('dist/engine.js'));
const SIZE = Number(process.env.WIDE_SIZE ?? 200_000);
/** Ten times the input may take this many times as long, once it takes long enough to tell. */
const [MOST_GROWTH, LEAST_SECONDS] = [25, 1];

const MOST_SECONDS = Number(process.env.WIDE_SECONDS ?? 120);

const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('');
const edit = (index, side) => (index % 100 === { left: 10, right: 60 }[side] || index === 5 ? side : 'v');
const yaml = (text, format = 'yaml') => ({ text, format });
const json = (open, count, line, close) => yaml(`${open}\n${lines(count, (i) => `  ${line(i)},\n`)}${close}\n`, 'json');
const keys = (count, prefix, value = (i) => i) => json('{"m": {', count, (i) => `"${prefix}${i}": ${value(i)}`, '}}');

/** Each gives a version's text from the size and the side. */
const SHAPES = {
  'keys, a few edited': (n, side) => keys(n, 'k', (i) => `"${edit(i, side)}"`),
  'keys, all new': (n, side) => keys(side === 'right' ? n : 0, 'k'),
  'keys, all gone': (n, side) => keys(side === 'right' ? 0 : n, 'k', (i) => (side === 'left' ? -i : i)),
  'keys, all renamed': (n, side) => keys(n, side, (i) => i),
  'keys, all null': (n, side) => keys(n, 'k', (i) => (side === 'right' ? null : i)),
  'keys, all the same key': (n, side) => json('{', n, (i) => `"k": ${side === 'base' ? i : i + side.length}`, '}'),
  'keys with comments': (n, side) => yaml(lines(n, (i) => `# ${edit(i, side)} ${i}\nk${i}: ${i} # c\n`)),
  'keys with anchors': (n, side) => yaml(lines(n / 2, (i) => `a${i}: &a${i} ${edit(i, side)}\nb${i}: *a${i}\n`)),
  'keys with clashing anchors': (n, side) => yaml(lines(n / 2, (i) => `${side}${i}: &a${i} 1\n${side}-${i}: *a${i}\n`)),
  'keys that merge one map': (n, side) =>
    yaml(`a: &a {x: 1}\n${lines(n / 2, (i) => `k${i}: {<<: *a, y: ${edit(i, side)}}\n`)}`),
  'items, a few edited': (n, side) => yaml(`m:\n${lines(n, (i) => `- ${edit(i, side)}${i}\n`)}`),
  'items, all alike': (n, side) => yaml(`m:\n${lines(n, (i) => `- ${edit(i, side)}\n`)}`),
  'items, all new': (n, side) => yaml(`m:\n- x\n${lines(side === 'base' ? 0 : n, (i) => `- ${side}${i}\n`)}`),
  'items with names': (n, side) => json('[', n / 2, (i) => `{"name": "n${i}", "v": "${edit(i, side)}"}`, ']'),
  'items, reversed': (n, side) =>
    json('[', n / 2, (i) => `{"name": "n${side === 'right' ? n / 2 - 1 - i : i}", "v": "${edit(i, side)}"}`, ']'),
  'items on one line': (n, side) => yaml(`m: [${lines(n, (i) => `${edit(i, side)}${i}, `)}]\n`),
  'keys on one line': (n, side) => yaml(`{${lines(n, (i) => `"k${i}":"${edit(i, side)}",`)}"z":0}`, 'json'),
  documents: (n, side) => yaml(lines(n / 4, (i) => `---\na: ${i}\nb: &b ${edit(i, side)}\n`)),
  'documents with names': (n, side) =>
    yaml(lines(n / 4, (i) => `---\nkind: K\nmetadata:\n  name: n${i}\nv: ${edit(i, side)}\n`)),
  'a string of many lines': (n, side) => yaml(`m: |\n${lines(n, (i) => `  ${edit(i, side)}${i}\n`)}`),
  'a JSON string of many lines': (n, side) => yaml(`{"m": "${lines(n, (i) => `${edit(i, side)}${i}\\n`)}"}`, 'json'),
  'a string on one line': (n, side) => yaml(`m: ${lines(5 * n, (i) => `${edit(i, side)} `)}x\n`),
  'a JSON string on one line': (n, side) => yaml(`{"m": "a\\n${'x '.repeat(25 * n)}${side}"}`, 'json'),
  'a quoted string with escapes': (n, side) => yaml(`m: "${'\\"x '.repeat(5 * n)}${side}"\n`),
  'a long key': (n, side) => yaml(`{"${'k'.repeat(10 * n)}": "${side}", "${'a.'.repeat(n)}${side}": 1}`, 'json'),
  'a long number': (n, side) => yaml(`m: ${'1'.repeat(n)}${side.length}\nn: ${'1'.repeat(n)}${side}\n`),
  'a long gap': (n, side) => yaml(`m:${' '.repeat(n)}${side}${' '.repeat(n)}# c\n${'\n'.repeat(n)}n: ${side}\n`),
  'a chain of aliases': (n, side) =>
    yaml(`m:\n  a0: &a0 ${side}\n${lines(n / 10, (i) => `  a${i + 1}: &a${i + 1} [*a${i}]\n`)}k1: *a${n / 10}\n`),
  'a long comment': (n, side) => yaml(`a: 1\n${lines(n, (i) => `# ${edit(i, side)}${i}\n`)}m: ${side}\n`),
};

const OPTIONS = [
  {},
  ...['left', 'right', 'newest', 'max', 'sum', 'concat', 'collect'].map((how) => ({ resolve: how })),
  ...['replace', 'append', 'union', 'index', 'key:name'].map((lists) => ({ lists })),
  ...['intersection', 'difference', 'symmetric', 'left'].map((which) => ({ keys: which })),
  ...['delete', 'ignore'].map((nulls) => ({ nulls })),
  { shallow: true },
  { pick: ['**.k1*'] },
  { omit: ['m'] },
  { schema: { additionalProperties: { additionalProperties: false, items: { type: 'null' } } } },
  { outputFormat: 'json' },
  { outputFormat: 'yaml' },
];

const input = ({ left, right }, base) => ({
  left: left.text,
  right: right.text,
  base: base?.text,
  format: left.format,
});
const WORKS = Object.fromEntries([
  ['diff', ({ left, right }) => diffText(left, right)],
  [
    'choices',
    (files) => {
      const plan = planMerge(input(files, files.base));
      plan.render(plan.changes.filter((change) => change.allows('right')).map(({ id }) => [id, 'right']));
    },
  ],
  ...OPTIONS.flatMap((options) => {
    const name = JSON.stringify(options).slice(0, 30);
    return [
      [`two files ${name}`, (files) => mergeText(input(files), options)],
      [`layers ${name}`, ({ base, left, right }) => layerText([base, left, right], options)],
      ...(options.keys ? [] : [[`with a base ${name}`, (files) => mergeText(input(files, files.base), options)]]),
    ];
  }),
]);

function secondsFor(work, files) {
  const start = process.cpuUsage();
  try {
    runInNewContext('work(files)', { work, files }, { timeout: 1000 * MOST_SECONDS });
  } catch (error) {
    // A second document cannot become JSON, for one.
    if (!['conversion', 'option', 'limit'].includes(error.code)) throw error;
  }
  return process.cpuUsage(start).user / 1e6;
}

const chosen = (table, pattern = '') => Object.entries(table).filter(([name]) => new RegExp(pattern).test(name));
for (const [shape, write] of chosen(SHAPES, process.argv[2])) {
  const [tenth, full] = [SIZE / 10, SIZE].map((size) =>
    Object.fromEntries(['base', 'left', 'right'].map((side) => [side, { ...write(size, side), name: side }])),
  );
  let slowest = { seconds: 0 };
  for (const [name, work] of chosen(WORKS, process.argv[3])) {
    try {
      const [small, seconds] = [secondsFor(work, tenth), secondsFor(work, full)];
      if (seconds > slowest.seconds) slowest = { seconds, name };
      if (seconds > LEAST_SECONDS && seconds > MOST_GROWTH * small)
        throw new Error(`${small.toFixed(2)} s for a tenth, but ${seconds.toFixed(2)} s`);
    } catch (error) {
      console.log(`${shape}, ${name}: ${error.message}`);
      process.exitCode = 1;
      // The other works are likely to hang in the same place.
      if (error.code === 'ERR_SCRIPT_EXECUTION_TIMEOUT') break;
    }
  }
  console.log(`${shape}: at most ${slowest.seconds.toFixed(1)} s, for ${slowest.name}`);
}
