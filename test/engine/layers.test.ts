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
  [
    'an alias',
    'd: &d {h: 1, p: 1}\nprod: *d # c\n',
    'prod:\n  p: 2\n',
    'd: &d {h: 1, p: 1}\nprod: # c\n  <<: *d\n  p: 2\n',
  ],
  [
    'what << brings',
    'd: &d {m: {h: 1}}\nprod: {<<: *d}\n',
    'prod: {m: {p: 2}}\n',
    'd: &d {m: {h: 1}}\nprod: {<<: *d, m: {h: 1, p: 2}}\n',
  ],
  ['an alias of which nothing is left', 'd: &d {p: 1}\nprod: *d\n', 'prod: {p: 2}\n', 'd: &d {p: 1}\nprod: {p: 2}\n'],
  [
    'a null for a key that << brings',
    'd: &d {h: 1, p: 1}\nprod: {<<: *d}\n',
    'prod: {p: null}\n',
    'd: &d {h: 1, p: 1}\nprod: {h: 1}\n',
  ],
  [
    'two <<',
    'd: &d {h: 1}\nprod: {<<: *d}\n',
    'e: &e {p: 2}\nprod: {<<: *e}\n',
    'd: &d {h: 1}\ne: &e {p: 2}\nprod: {<<: [*e, *d]}\n',
  ],
  ['the same alias twice', 'd: &d {h: 1}\nprod: *d\n', 'd: &d {h: 1}\nprod: *d\n', 'd: &d {h: 1}\nprod: *d\n'],
])('layers are stacked through %s', (_, bottom, top, text) =>
  expect(layer([bottom, top], { nulls: 'delete' })).toMatchObject({ text, warnings: [] }),
);

test.each([
  ['d: &d {p: 1}\nprod: *d\n', 'd: &d {p: 2}\nprod: *d\n'],
  ['d: &d {<<: *d, p: 1}\n', 'd: &d {<<: *d, p: 2}\n'],
])('an override of the anchor in %j reaches its aliases, with a warning', (bottom, text) =>
  expect(layer([bottom, 'd: {p: 2}\n'])).toMatchObject({
    text,
    warnings: [expect.stringMatching(/^f1:1:1: another layer changes &d/)],
  }),
);
