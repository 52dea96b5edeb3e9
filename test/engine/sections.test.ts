// The traits `omitEmpty` and `exclusive`.
import { describe, expect, test } from 'vitest';
import { mergeText, planMerge } from '../../src/engine/index';
import { asJson } from '../support/locks';

describe.each([
  ['package.json', 'dependencies', 'devDependencies', undefined],
  ['composer.json', 'require', 'require-dev', undefined],
  ['own.json', 'active', 'idle', ['active', 'idle'].map((path) => ({ path, omitEmpty: true, exclusive: 'switches' }))],
])('%s', (path, prod, dev, rules) => {
  const file = ([inProd, inDev] = []) => asJson({ name: 'shop', [prod]: inProd, [dev]: inDev });
  const inputOf = ([base, left, right]) => ({
    path,
    format: 'json',
    base: file(base),
    left: file(left),
    right: file(right),
  });
  const [a, b, c] = [{ a: '1' }, { b: '2' }, { c: '3' }];

  test.each([
    ['the last key goes, and another comes', [[a], [], [{ ...a, ...b }]], [b]],
    ['the last key goes twice', [[a], [], [{}]], []],
    ['the sides empty it together', [[{ ...a, ...b }], [a], [b]], []],
    ['the last key moves, and another comes', [[undefined, a], [a], [undefined, { ...a, ...b }]], [a, b]],
    [
      'a side has it in both',
      [
        [a, b],
        [
          { ...a, ...c },
          { ...b, ...c },
        ],
        [a, { ...b, ...c }],
      ],
      [
        { ...a, ...c },
        { ...b, ...c },
      ],
    ],
  ])('%s', (_, [base, left, right], result) => {
    for (const versions of [
      [base, left, right],
      [base, right, left],
    ])
      expect(mergeText(inputOf(versions), { rules })).toEqual({ text: file(result), conflicts: [] });
  });

  test.each([
    ['a deleted key is changed', [[{ ...a, ...b }], [], [{ a: '9', ...b, ...c }]], [c], [{ a: '9', ...c }]],
    [
      'one name in two sections',
      [
        [a, b],
        [{ ...a, ...c }, b],
        [a, { ...b, ...c }],
      ],
      [{ ...a, ...c }, b],
      [a, { ...b, ...c }],
    ],
    ['one name in two new sections', [[], [c], [undefined, { ...b, ...c }]], [c, b], [undefined, { ...b, ...c }]],
    ['and in one that is emptied', [[a, b], [{ ...a, ...c }], [a, { ...b, ...c }]], [{ ...a, ...c }], [a, c]],
  ])('%s', (_, versions, ...results) => {
    expect(mergeText(inputOf(versions), { rules }).conflicts).toHaveLength(1);
    expect(['left', 'right'].map((resolve) => mergeText(inputOf(versions), { rules, resolve }).text)).toEqual(
      results.map(file),
    );
  });
});

test('a peer may be a development dependency too, and a rule can switch the traits off', () => {
  const [base, left, right] = [{}, { peerDependencies: { a: '1' } }, { devDependencies: { a: '1' } }].map(asJson);
  const input = { path: 'package.json', format: 'json', base, left, right };
  expect(mergeText(input).conflicts).toEqual([]);
  const rival = { ...input, left: asJson({ dependencies: { a: '1' } }) };
  expect(planMerge(rival).render().conflicts[0].message).toBe(
    'left put a in dependencies, right in devDependencies: a package belongs in one section',
  );
  expect(mergeText(rival, { rules: [{ path: 'dependencies', exclusive: false }] }).conflicts).toEqual([]);
});
