import { expect, test } from 'vitest';
import * as YAML from 'yaml';
import { diffText, layerText, planMerge } from '../../src/engine/index';

const merge = (left, right, format, rightFormat, options) =>
  planMerge({ left, right, format, rightFormat }, options).render();
const toJson = (text) => merge(text, '', 'yaml', 'yaml', { outputFormat: 'json' });
const toYaml = (text) => merge(text, '', 'json', 'json', { outputFormat: 'yaml' });

test("JSON enters YAML in the left's style, with its comments", () => {
  expect(merge('a:\n- 1\n', '{\n  // why\n  "b": [{"c": "x\\ny\\n", "d": {}}]\n}', 'yaml', 'json').text).toBe(
    'a:\n- 1\n# why\nb:\n- c: |\n    x\n    y\n  d: {}\n',
  );
});

test('YAML enters JSON with aliases expanded, and says what it lost', () => {
  expect(merge('{\n\t"a": 1\n}\n', 'b: &x {k: 0x10} # c\nc:\n  <<: *x\n  l: .5\n', 'json', 'yaml')).toMatchObject({
    text: '{\n\t"a": 1,\n\t"b": {\n\t\t"k": 16\n\t},\n\t"c": {\n\t\t"k": 16,\n\t\t"l": 0.5\n\t}\n}\n',
    warnings: [expect.stringContaining('comments are left out'), expect.stringContaining('aliases are written out')],
  });
});

test('strings stay strings for YAML 1.1 and 1.2 readers', () => {
  const strings = [
    'no',
    'Y',
    'on',
    '1.10',
    '08',
    '0o7',
    '1_000',
    '1:30',
    '2024-01-01',
    '~',
    '',
    ' x',
    'a: b',
    '#',
    '<<',
    '=',
    '1e3',
    '{{ x }}',
    '\u0085',
    'a\n b\n\n',
  ];
  const data = { ...Object.fromEntries(strings.map((text) => [text, text])), number: 1e21 };
  const { text } = toYaml(JSON.stringify(data));
  for (const version of ['1.1', '1.2']) expect(YAML.parse(text, { version })).toEqual(data);
});

test.each([
  ['a: !Ref b\n', 'JSON cannot hold the tag !Ref'],
  ['a: .inf\n', 'JSON cannot hold the number .inf'],
  ['a: 1\n---\nb: 1\n', 'JSON cannot hold a second document'],
  ['? [a]\n: 1\n', 'JSON cannot hold a key that is not a scalar'],
  ['a: &x [*x]\n', 'stands inside its own anchor'],
])('%j is refused as JSON', (text, message) => expect(() => toJson(text)).toThrow(message));

test('aliases expand only up to the limit', () => {
  const levels = Array.from(
    { length: 12 },
    (_, level) => `l${level + 1}: &l${level + 1} [${`*l${level}, `.repeat(9)}]\n`,
  );
  const bomb = `l0: &l0 x\n${levels.join('')}`;
  expect(() => toJson(bomb)).toThrow(/aliases expand past the limit/);
  expect(merge(bomb, 'z: 1\n', 'yaml').text).toBe(`${bomb}z: 1\n`);
});

test('open conflicts get markers in the other format too', () => {
  expect(merge('a: 1\nb: 1\n', 'a: 2\n', 'yaml', 'yaml', { outputFormat: 'json' }).text).toBe(
    '{\n<<<<<<< left\n  "a": 1,\n=======\n  "a": 2,\n>>>>>>> right\n  "b": 1\n}\n',
  );
});

test.each([
  ['json', '{"m": {"k": 1}}', 'json5', '// a\n// b\n{\n  // c\n  m: {\n    k: 2,\n  },\n}\n', 6],
  ['json', '{"m": {"k": 1}}', 'yaml', '---\n---\n# a\nm:\n\n  k: 2\n', 6],
  ['json', '{"m": {"k": 1}}', 'yaml', '# a\n\n\nx: &x {k: 2}\nm: {<<: *x}\n', 4],
  ['yaml', 'm: {k: 1}\n', 'json', '\n{\n"z":\n0, "m":\n{\n"k": 2}}', 6],
])('beside %s %j, lines are those of the %s file %j', (format, text, rightFormat, rightText, line) => {
  const files = [
    { name: 'left', format, text },
    { name: 'right', format: rightFormat, text: rightText },
  ];
  expect([
    merge(text, rightText, format, rightFormat).conflicts[0].rightLine,
    diffText(...files).differences.find(({ path }) => path === 'm.k').right.line,
    layerText(files)
      .explain()
      .find(({ path }) => path === 'm.k').from[0].line,
    layerText(files, { resolve: 'none' }).conflicts[0].line,
  ]).toEqual([line, line, line, line]);
});

test('a comment above the first key counts as one that JSON leaves out', () => {
  const plan = planMerge({ left: '# only\na: 1\n', right: 'b: 1\n', format: 'yaml' }, { outputFormat: 'json' });
  expect(plan.render().warnings).toEqual([expect.stringContaining('its comments are left out')]);
});
