import { expect, test } from 'vitest';
import { layerText } from '../../src/engine/index';

const layer = (texts, options) =>
  layerText(
    texts.map((text, index) => ({ text, format: 'yaml', name: `f${index + 1}` })),
    options,
  );

test.each([
  [{}, ['a: 1 # c\nl: [1]\n', '', 'a: 2\nl: [2]\nn: 1\n', 'a: 3\n'], 'a: 3 # c\nl: [2]\nn: 1\n'],
  [{}, ['# head\nb: 1\na: 1\n', '# head\nc: 1\n'], '# head\nb: 1\na: 1\nc: 1\n'],
  [{ resolve: 'left' }, ['a: 1\n', 'a: 2\nb: 2\n', 'b: 3\n'], 'a: 1\nb: 2\n'],
  [{ resolve: 'sum' }, ['n: 1\ns: a\n', 'n: 1\ns: b\n', 'n: 1.5\n'], 'n: 3.5\ns: b\n'],
  [{ resolve: 'collect' }, ['a: 1\n', 'a: 2\na: 3\n', 'a: 4\n'], 'a:\n  - 1\n  - 2\n  - 3\n  - 4\n'],
  [{ lists: 'auto' }, ['- name: a\n  v: 1\n', '- name: b\n', '- name: a\n  v: 2\n'], '- name: a\n  v: 2\n- name: b\n'],
  [{ lists: 'union' }, ['l: [1]\n', 'l: [2, 1]\n', 'l: [3]\n'], 'l: [1, 2, 3]\n'],
  [{ nulls: 'delete' }, ['a: {x: 1}\nb: 1\n', 'a: null\nb: null\n', 'a: {y: 1}\n'], 'a: {y: 1}\n'],
  [{ keys: 'intersection' }, ['a: 1\nb: 1\n', 'a: 2\nb: 2\n', 'a: 3\n'], 'a: 3\n'],
  [{ shallow: true, omit: ['b'] }, ['a: {x: 1}\nb: 1\n', 'a: {y: 1}\n'], 'a: {y: 1}\n'],
])('%j on %j', (options, texts, expected) => expect(layer(texts, options).text).toBe(expected));

test('strictTypes reports the layer that changed the type', () => {
  expect(layer(['a: 1\n', '\na: x\n'], { strictTypes: true }).conflicts).toEqual([
    { path: 'a', kind: 'type', file: 'f2', line: 2 },
  ]);
});

test('each value says where it came from and what it overrode', () => {
  expect(layer(['m:\n  a: 1\n  b: 1\n', 'm:\n  a: 2\n']).explain()).toEqual([
    {
      path: 'm.a',
      line: 2,
      value: '2',
      from: [{ file: 'f2', line: 2, value: '2' }],
      overrode: [{ file: 'f1', line: 2, value: '1' }],
    },
    { path: 'm.b', line: 3, value: '1', from: [{ file: 'f1', line: 3, value: '1' }], overrode: [] },
  ]);
});

test.each([
  ['an alias', 'd: &d {h: 1, p: 1}\nprod: *d\n', 'prod: {p: 2}\n', ['f2:1:1: "prod" is not merged']],
  ['<<', 'd: &d {m: {h: 1}}\nprod: {<<: *d}\n', 'prod: {m: {p: 2}}\n', ['f2:1:8: "m" is not merged']],
  ['nothing', 'd: &d {p: 1}\nprod: *d\ntest: {<<: *d}\n', 'prod: {p: 2}\ntest: {p: 2}\n', []],
  ['a loop', 'd: &d {<<: *d, p: 1}\n', 'd: {p: 2}\n', []],
])('a map that hides the keys of %s gets the warnings that it needs', (_, bottom, top, expected) =>
  expect(layer([bottom, top]).warnings).toEqual(expected.map((start) => expect.stringContaining(start))),
);
