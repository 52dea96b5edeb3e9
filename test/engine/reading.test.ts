import { describe, expect, test } from 'vitest';
import { asWritten } from '../../src/engine/drafts/draft';
import { FORMATS } from '../../src/engine/formats/formats';
import { verify } from '../../src/engine/render/verify';
import { readSource } from '../../src/engine/syntax/source';
import { json, tryJson, tryYaml, yaml } from '../support/merge';

test.each([
  ['json', '{\n  "a": 1\n  "b": 2\n}', 'left:3:3: expected a comma before this'],
  ['json', '{"a": "x', 'left:1:7: this string is never closed'],
  ['json', '{"a": 01}', 'left:1:7: a number cannot have a leading zero'],
  ['yaml', 'a: "x"\nb: "open\nc: 1\n', 'left:2:4: this string is never closed'],
  ['json', '```json\n{}\n```\n', 'left:1:1: this is a Markdown code fence'],
  ['json', '{"a":\u00a01}', 'left:1:6: this looks like a space but is U+00A0'],
  ['yaml', 'm:\n  a:\u00a01\n  b: 1\n', 'left:2:5: this looks like a space but is U+00A0'],
  ['json', "{a: 'x'}", 'left:1:2: this is JSON5, not JSON; to read it so, end its name in .json5, add --format json5'],
  ...['{é: 1}', '[0x1]', '[5.]', '[-.5]', '[+Infinity]', '["a\\\nb"]'].map((text) => ['json', text, 'this is JSON5']),
  ['json', '[NaN, -Infinity 1]', 'left:1:17: expected a comma before this'],
  ['json', '[NaNa]', 'left:1:2: unexpected text'],
  ...['', '--- !u!4 &2\nT: {}\n', '--- !u!4 &2 stripped\nT: {}\n'].map((more) => [
    'yaml',
    `%YAML 1.1\r\n%TAG !u! tag:unity3d.com,2011:\n--- !u!1 &1\nG: {}\n${more}`,
    'left:1:1: this is a Unity scene, prefab or asset, which Keywise does not read',
  ]),
  ['json', '{"a": 1}\n{"a": 2}\n', 'left:2:1: this is JSON Lines'],
  [
    'json',
    '{\n<<<<<<< HEAD\n"a": 1\n=======\n>>>>>>> x\n}',
    'left:2:1: this file has git conflict markers; settle them with "keywise resolve"',
  ],
  ['yaml', '<<<<<<< HEAD\na\n=======\nb\n>>>>>>> x\n', 'left:1:1: this file has git conflict markers'],
  ['yaml', 'a:\n\tb: 1\n', 'left:2:1: tabs are not allowed as indentation'],
  ['yaml', 'a: *x\n', 'left:1:4: the alias *x has no anchor &x above it'],
  ['yaml', 'a: 1\n{{- if .Values.b }}\nb: 1\n{{- end }}\n', 'left:2:1: this is a Helm (Go) template'],
  ['yaml', 'a: 1\n{% if b %}\nb: 1\n{% endif %}\n', 'left:2:1: this is a Jinja template'],
  ['yaml', 'a\0b', 'left: this is a binary file'],
])('%s %j is refused by name', (format, text, message) =>
  expect(() => (format === 'json' ? tryJson : tryYaml)(text, '')).toThrow(message),
);

describe.each([
  ['JSON', json, (depth, leaf) => '{"a":'.repeat(depth) + leaf + '}'.repeat(depth)],
  [
    'YAML',
    yaml,
    (depth, leaf) => `${Array.from({ length: depth }, (_, level) => `${' '.repeat(level)}a:`).join('\n')} ${leaf}\n`,
  ],
])('nesting in %s', (_, merge, nested) => {
  test('merges at the limit', () =>
    expect(merge(nested(256, 1), nested(256, 2), { resolve: 'right' })).toBe(nested(256, 2)));
  test.each([257, 2000])('is refused at %i levels', (depth) =>
    expect(() => merge(nested(depth, 1), '')).toThrow('nested more than 256 levels deep'),
  );
});

test.each(['a: 2\nb: [1]\n', 'a: 1\n', 'b: [1]\na: 1\n', 'a: 1\nb: [1\n', 'a: "1"\nb: [1]\n'])(
  'verification rejects %j',
  (wrong) => {
    const { root } = readSource('a: 1\nb: [1]\n', FORMATS.yaml, 'decided');
    const drafts = [{ ...asWritten(root), children: root.children().map(asWritten) }];
    expect(verify('a: 1 # c\nb:\n- 1\n', FORMATS.yaml, drafts).root.size).toBe(2);
    expect(() => verify(wrong, FORMATS.yaml, drafts)).toThrow('the result failed its check');
  },
);

test.each(['&a [x]: 1\n', '- !t {x: 1}: 1\n', 'k:\n  &a !t [x] : 1\n  b: 2\n'])(
  'a first key in brackets may have an anchor or a tag: %j',
  (text) => expect(yaml(text, text)).toBe(text),
);

test('keys in brackets with anchors move into a block map', () =>
  expect(yaml('z: 1\n', '{ &a [a, &b b]: *b, *a : [c, *b]}\n')).toBe('&a [a, &b b]: *b\n*a : [c, *b]\nz: 1\n'));

test("a no-break space is part of an anchor's name", () =>
  expect(yaml('a: &x\u00a0y 1\nb: *x\u00a0y\n', 'b: 1\nc: 2\n', { resolve: 'left' })).toBe(
    'a: &x\u00a0y 1\nb: *x\u00a0y\nc: 2\n',
  ));

test('an indented --- is no document marker', () => {
  expect(() => readSource('  ---\na: 1\n', FORMATS.yaml, 'left')).toThrow(/^left:[12]:/);
});
