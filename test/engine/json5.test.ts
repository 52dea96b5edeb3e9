import { describe, expect, test } from 'vitest';
import { formatInEditor, FORMATS, formatsOf } from '../../src/engine/api';
import { diffText, layerText, planMerge } from '../../src/engine/index';
import { colour } from '../../src/session/rows/tokens';
import { json, json5, kinds, tryJson, tryJson5 } from '../support/merge';
import { columnText, openSession, pointAt, type } from '../support/session';

const merge = (left, right, format, rightFormat, options) =>
  planMerge({ left, right, format, rightFormat }, options).render();
const converted = (text, format, outputFormat) => merge(text, '', format, format, { outputFormat });

test('equal data in another spelling is no conflict, and the left keeps its own', () => {
  const left = String.raw`{a: 0x10, 'b': +1, \u0063: .5, d: 5., e: 'A"', f: +Infinity, g: -NaN, h: -0XA}`;
  const right = String.raw`{"a": 16, b: 1, c: 0.5, d: 5, e: "\x41\"", f: Infinity, g: NaN, h: -10}`;
  expect(json5(left, right)).toBe(left);
});

test('numbers keep all their digits, and differ from strings', () => {
  const [left, right] = ['{a: 3.1, b: 0x20000000000001, c: NaN}', "{a: 3.10, b: 9007199254740992, c: 'NaN'}"];
  expect(kinds(tryJson5(left, right))).toEqual(['value at a', 'value at b', 'type at c']);
});

test.each([
  ['sum', '0x10', '+.5', '16.5'],
  ['max', '15', '0x10', '0x10'],
  ['min', '-0x10', '-1.', '-0x10'],
  ['newest', "'1.9.0'", '"1.10.0"', '"1.10.0"'],
  ['concat', `'a"'`, `"b'\\\\"`, `'a"b\\'\\\\'`],
  ['collect', 'NaN', "'x'", "[NaN, 'x']"],
])('%s of %s and %s is %s', (resolve, left, right, result) =>
  expect(json5(`{a: ${left}}`, `{a: ${right}}`, { resolve })).toBe(`{a: ${result}}`),
);

test('a string merges by line, whatever quotes each side has', () => {
  const base = String.raw`{s: 'a\nb\nc'}`;
  expect(json5(String.raw`{s: '"A"\nb\nc'}`, String.raw`{s: "a\nb\nit's"}`, { base })).toBe(
    String.raw`{s: '"A"\nb\nit\'s'}`,
  );
  const continued = (first, last) => `{\n  s: '${first}\\n\\\n  b\\n\\\n${last}',\n}\n`;
  const input = { base: continued('a', 'c'), left: continued('A', 'c'), right: continued('a', 'C'), format: 'json5' };
  expect(columnText(openSession(input), 'result')).toBe(continued('A', 'C'));
});

test('a continued line of a string keeps its spaces when the lines around it move', () => {
  const right = "{\n  x: 1,\n  m: {\n    s: 'a\\\n  b', // c\\\n    t: 1,\n  },\n}\n";
  expect(json5('{\n\tx: 1,\n}\n', right)).toBe("{\n\tx: 1,\n\tm: {\n\t\ts: 'a\\\n  b', // c\\\n\t\tt: 1,\n\t},\n}\n");
});

test('a key that repeats in another spelling gets a warning', () =>
  expect(merge("{a: 1, 'a': 2}", '', 'json5').warnings).toEqual(['left:1:8: duplicate key "a"']));

test('a schema sees the data', () =>
  expect(kinds(tryJson5('{a: 0x10}', '{b: -0x10}', { schema: { additionalProperties: { minimum: 0 } } }))).toEqual([
    'schema at b',
  ]));

test.each([
  ['{a: 1\n b: 2}', '2:2: expected a comma before this'],
  ["{a: 'x\n'}", '1:5: this string is never closed'],
  ['{a-b: 1}', '1:2: this key needs quotes'],
  ['{a 1}', '1:4: expected a colon after the key'],
  ['{,}', '1:2: expected a key'],
  ['{a: b}', '1:5: unexpected text; a string needs quotes'],
  ['{a: }', '1:5: expected a value'],
  ['[01]', '1:2: a number cannot have a leading zero'],
  ['[0x]', '1:2: not a valid number'],
  ['[1}', '1:3: expected a closing ]'],
  ["['\\1']", '1:3: JSON5 has no escapes of digits'],
  ["['\\x4']", '1:3: this string has an incomplete \\x escape'],
  ['[] /* c', '1:4: this comment is never closed'],
  ['{a: 1}\n{a: 2}', '2:1: this is JSON Lines'],
  ['{a: {{ if .x }}}', '1:6: this is a Helm (Go) template, which is not JSON5'],
  ['['.repeat(257), '1:257: nested more than 256 levels deep'],
])('%j is refused by name', (text, message) => expect(() => tryJson5(text, '')).toThrow(`left:${message}`));

describe('other formats', () => {
  const text = "// top\n{\n\t// why\n\ta: [0x10, /* c */ .5,], // d\n\t'b': 'it\\'s',\n}\n";

  test('as JSON it keeps its layout, and says what it lost', () =>
    expect(converted(text, 'json5', 'json')).toMatchObject({
      text: '{\n\t"a": [16, 0.5],\n\t"b": "it\'s"\n}\n',
      warnings: [expect.stringContaining('comments are left out')],
    }));

  test('it brings its comments into JSON that has some', () =>
    expect(merge('{\n  "z": 1 // z\n}\n', "{\n  // why\n  a: 'x',\n}\n", 'json', 'json5').text).toBe(
      '{\n  "z": 1, // z\n  // why\n  "a": "x"\n}\n',
    ));

  test('a text that is JSON with comments passes either way as it is', () => {
    const jsonc = '{\n  "a": "\\u00e9", // c\n}\n';
    expect([converted(jsonc, 'json5', 'json').text, converted(jsonc, 'json', 'json5').text]).toEqual([jsonc, jsonc]);
  });

  test('to and from YAML it keeps comments, and numbers that are not finite', () => {
    const yaml = '# why\na:\n  - .nan\n  - -.inf\n  - -16\n';
    expect(converted('{\n  // why\n  a: [NaN, -Infinity, -0x10],\n}\n', 'json5', 'yaml').text).toBe(yaml);
    expect(converted(yaml, 'yaml', 'json5').text).toBe(
      '{\n  // why\n  "a": [\n    NaN,\n    -Infinity,\n    -16\n  ]\n}\n',
    );
  });

  test.each([
    ['{a: +Infinity}', 'json5', 'json', '1:2: JSON cannot hold the number Infinity'],
    ['a: !Ref b\n', 'yaml', 'json5', '1:1: JSON5 cannot hold the tag !Ref'],
    ['a: 1\n---\nb: 1\n', 'yaml', 'json5', 'JSON5 cannot hold a second document'],
  ])('%j is refused', (own, format, outputFormat, message) =>
    expect(() => converted(own, format, outputFormat)).toThrow(message),
  );

  test('layers and comparisons take it beside JSON', () => {
    const plain = { name: 'a', format: 'json', text: '{"a": 16, "b": 1}' };
    const other = { name: 'b', format: 'json5', text: '{a: 0x10, c: NaN}' };
    expect(layerText([other, plain]).text).toBe('{a: 0x10, "b": 1, c: NaN}');
    expect(layerText([plain, other], { outputFormat: 'json5' }).text).toBe('{"a": 16, "b": 1, c: NaN}');
    expect(diffText(plain, other).differences.map(({ kind, path }) => `${kind} ${path}`)).toEqual([
      'removed b',
      'added c',
    ]);
  });
});

test.each([
  ['renovate.JSON5', '{}', 'json5'],
  ['app/.babelrc', '{}', 'json5'],
  ['.eslintrc', '// c\n{ root: true }', 'json5'],
  ['.eslintrc', '// c\n{ "root": true }', 'json'],
  ['a.json', '{ root: true }', 'json'],
])('%s with %j is %s', (name, text, format) => expect(formatsOf([{ name, text }])).toEqual([format]));

test.each([
  ['jsonc', 'a.json5', 'json5'],
  ['plaintext', 'a.json5', 'json5'],
  ['json5', 'a.json', 'json5'],
  ['yaml', 'a.json5', 'yaml'],
  ['json', 'a.yaml', 'json'],
  ['plaintext', 'a.json', 'json'],
])('in the language %s, %s is %s', (language, name, format) => expect(formatInEditor(language, name)).toBe(format));

test('the view takes a typed value, and colours each line', () => {
  const session = openSession({ left: '{\n  a: 1,\n}\n', right: '{\n  a: 2,\n}\n', format: 'json5' });
  pointAt(session, 'a: 1', 'left');
  type(session, (text) => text.replace('1', "{b: 'x'}"));
  expect(session.result().text).toBe("{\n  a: {b: 'x'},\n}\n");

  const text = "{é: -Infinity, 'b': 'x // \\\ny: \\\nz', c: 0xA} // d\n";
  const coloursOf = (line) => {
    let at = text.indexOf(line);
    return colour(text, at, at + line.length, FORMATS.json5, 0)
      .map(({ end, kind }) => `${kind} ${text.slice(at, (at = end))}`)
      .filter((token) => !token.startsWith('plain'));
  };
  expect(text.trimEnd().split('\n').map(coloursOf)).toEqual([
    ['key é', 'number -Infinity', "key 'b'", "string 'x // \\"],
    ['string y: \\'],
    ["string z'", 'key c', 'number 0xA', 'comment // d'],
  ]);
});

describe("Python's numbers in JSON", () => {
  test('merge, and keep their spelling', () => {
    const base = '{"a": NaN, "b": 1, "c": [Infinity]}';
    expect(json('{"a": NaN, "b": -Infinity, "c": [Infinity]}', '{"a": NaN, "b": 1, "c": [NaN]}', { base })).toBe(
      '{"a": NaN, "b": -Infinity, "c": [NaN]}',
    );
  });

  test('differ from null, from strings and from each other, and are not added up', () =>
    expect(
      tryJson('{"a": NaN, "b": NaN, "c": Infinity}', '{"a": null, "b": "NaN", "c": -Infinity}', {
        resolve: 'sum',
      }).conflicts.map(({ path }) => path),
    ).toEqual(['a', 'b', 'c']));

  test('are numbers in YAML', () =>
    expect(converted('[NaN, Infinity, "NaN"]', 'json', 'yaml').text).toBe('- .nan\n- .inf\n- NaN'));
});
