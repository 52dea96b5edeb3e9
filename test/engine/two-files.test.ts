import { describe, expect, test } from 'vitest';
import { planMerge } from '../../src/engine/index';
import { json, kinds, tryJson, tryYaml, yaml } from '../support/merge';

const right = { resolve: 'right' };

describe('equality', () => {
  test.each([
    ["a: 'x'", 'a: "x"'],
    ['200: x', '"200": x'],
    ['a: ~', 'a: null'],
    ['a: True', 'a: true'],
    ['a: [1, 2]', 'a:\n- 1\n- 2'],
  ])('%j equals %j', (left, other) => {
    expect(yaml(left, other)).toBe(left);
  });
  test.each([
    ['3.1', '3.10', 'value'],
    ['1', '"1"', 'type'],
    ['!Ref a', 'a', 'value'],
    ['null', '{}', 'type'],
    ['!If [a]', '!Or [a]', 'value'],
  ])('%s differs from %s', (left, other, kind) => {
    expect(kinds(tryYaml(`a: ${left}`, `a: ${other}`))).toEqual([`${kind} at a`]);
  });
});

describe.each([
  [
    'YAML',
    yaml,
    [
      ['sorted maps stay sorted', 'a: 1\nd: 1\n', 'b: 2\nc: 2\ne: 2\n', 'a: 1\nb: 2\nc: 2\nd: 1\ne: 2\n'],
      ["filling {} takes the right's style", 'a: {} # c\n', 'a:\n  b: 1\n', 'a: # c\n  b: 1\n'],
      [
        "text takes the left's indentation",
        'a:\n    b: 1\n',
        'c:\n  d: |\n    text\n  e:\n    f: 1\n',
        'a:\n    b: 1\nc:\n    d: |\n        text\n    e:\n        f: 1\n',
      ],
      [
        'block values enter a flow map',
        'a: {x: 1}\n',
        'a:\n  y: p, q\n  z:\n    - 1\n',
        'a: {x: 1, y: "p, q", z: [1]}\n',
      ],
      [
        'a comment comes with a value if the left has none',
        'a: 1\nb: 1 # mine\n',
        '# why\na: 2 # theirs\nb: 2 # other\n',
        '# why\na: 2 # theirs\nb: 2 # mine\n',
      ],
      ['a shared header is not doubled', '# head\nz: 1\ny: 1\n', '# head\nn: 1\nz: 1\n', '# head\nn: 1\nz: 1\ny: 1\n'],
      [
        'items of a replaced list keep their comments',
        'l:\n  # first\n  - a\n  - b\n',
        'l:\n  - a\n  - c\n',
        'l:\n  # first\n  - a\n  - c\n',
      ],
      ["a new first key takes the item's dash", '- name: a\n', '- id2: 1\n  name: a\n', '- id2: 1\n  name: a\n'],
      [
        'a comment does not fall into a block scalar',
        'a: 1\n  # deep\nb: 1\n',
        'a: |\n  text\n',
        'a: |\n  text\n# deep\nb: 1\n',
      ],
      ['a blank line does not lengthen a |+ scalar', 'a: 1\n\nb: 1\n', 'a: |+\n  text\n', 'a: |+\n  text\nb: 1\n'],
      ['a final block scalar keeps its line end', 'a: 1', 'b: |\n  text\n', 'a: 1\nb: |\n  text\n'],
      ['a bracket may close under its key', 'a: [\n  1\n]\n', 'b: 2\n', 'a: [\n  1\n]\nb: 2\n'],
      [
        'placeholders are text',
        'a: {{ x | default "p: q" }}-1\n',
        'b: [{{ y }}]\n',
        'a: {{ x | default "p: q" }}-1\nb: [{{ y }}]\n',
      ],
      [
        'documents pair by kind and name',
        'kind: A\nmetadata: {name: x}\n---\nkind: B\nmetadata: {name: x}\n',
        'kind: B\nmetadata: {name: x}\nn: 1\n---\nkind: C\nmetadata: {name: x}\n',
        'kind: A\nmetadata: {name: x}\n---\nkind: B\nmetadata: {name: x}\nn: 1\n---\nkind: C\nmetadata: {name: x}\n',
      ],
      ['a clashing anchor is renamed', 'a: &x 1\nb: *x\n', 'c: &x 2\nd: *x\n', 'a: &x 1\nb: *x\nc: &x-2 2\nd: *x-2\n'],
      ['an anchor comes along to an equal value', 'a: 1\n', 'a: &x 1\nb: *x\n', 'a: &x 1\nb: *x\n'],
      ["the right's alias follows the left's name", 'a: &l 1\n', 'a: &r 1\nb: *r\n', 'a: &l 1\nb: *l\n'],
      ['a late anchor moves up to its alias', 'use: 0\ndef: 1\n', 'def: &x 1\nuse: *x\n', 'use: &x 1\ndef: *x\n'],
      ['duplicate keys pair by occurrence', 'a: 1\na: 2\n', 'a: 1\na: 3\n', 'a: 1\na: 3\n'],
    ],
  ],
  [
    'JSON',
    json,
    [
      [
        'tabs',
        '{\n\t"a": 1\n}',
        '{\n  "b": {\n    "c": [\n      1\n    ]\n  }\n}',
        '{\n\t"a": 1,\n\t"b": {\n\t\t"c": [\n\t\t\t1\n\t\t]\n\t}\n}',
      ],
      ['pretty into minified', '{"a":1}', '{\n  "b": {\n    "c": [1, 2]\n  }\n}\n', '{"a":1,"b":{"c":[1,2]}}'],
      ['minified into pretty', '{\n  "a": 1\n}\n', '{"b":{"c":1}}', '{\n  "a": 1,\n  "b": {\n    "c": 1\n  }\n}\n'],
      ['trailing commas', '{\n  "a": 1,\n}\n', '{\n  "b": 2\n}\n', '{\n  "a": 1,\n  "b": 2,\n}\n'],
      ['a line comment in a one-line map', '{ "a": 1 }', '{\n  "b": 2 // two\n}', '{ "a": 1, "b": 2 // two\n}'],
      ['CRLF', '{\r\n  "a": 1\r\n}\r\n', '{\n  "b": 2\n}\n', '{\r\n  "a": 1,\r\n  "b": 2\r\n}\r\n'],
      ['CR', '{\r  "a": 1\r}', '{\n  "b": 2\n}\n', '{\r  "a": 1,\r  "b": 2\r}'],
      ['mixed line ends', '{\n  "a": 1,\r\n  "b": 1\n}\n', '{"a": 2}', '{\n  "a": 2,\r\n  "b": 1\n}\n'],
      [
        'emoji, escapes and huge numbers',
        '{"😀": 1e999, "\\u0061": 1}',
        '{"a": 123456789012345678901234567890}',
        '{"😀": 1e999, "\\u0061": 123456789012345678901234567890}',
      ],
    ],
  ],
])('%s', (_, merge, cases) => {
  test.each(cases)('%s', (_, left, other, expected) => expect(merge(left, other, right)).toBe(expected));
});

test('odd keys get paths that tell them apart', () => {
  const file = (value) =>
    `{"": ${value}, "a.b": ${value}, "*": ${value}, "__proto__": ${value}, "l": [{"name": "x]", "v": ${value}}]}`;
  expect(tryJson(file(1), file(2)).conflicts.map(({ path }) => path)).toEqual([
    '[""]',
    '["a.b"]',
    '["*"]',
    '__proto__',
    'l[name="x]"].v',
  ]);
});

test('markers stand on whole lines around only the keys in conflict', () => {
  expect(tryJson('{\n  "a": 1,\n  "b": 1,\n  "c": 1\n}\n', '{"a": 2, "c": 2}').text).toBe(
    '{\n<<<<<<< left\n  "a": 1,\n=======\n  "a": 2,\n>>>>>>> right\n  "b": 1,\n<<<<<<< left\n  "c": 1\n=======\n  "c": 2\n>>>>>>> right\n}\n',
  );
  expect(tryJson('{"a":1,"b":1}', '{"a":2,"b":2}').text).toBe(
    '<<<<<<< left\n{"a":1,"b":1}\n=======\n{"a":2,"b":2}\n>>>>>>> right\n',
  );
});

describe('planMerge', () => {
  const plan = planMerge({ left: 'm:\n  a: 1\n  a: 1\n  l: 1\n', right: 'm:\n  a: 2\n  r: 2\n', format: 'yaml' });

  test('lists changes and renders any choices', () => {
    expect(plan.changes.map(({ id, kind, isOpen }) => [id, kind, isOpen])).toEqual([
      ['m.a', 'value', true],
      ['m.a#2', 'left-only', false],
      ['m.l', 'left-only', false],
      ['m.r', 'added', false],
    ]);
    expect(
      plan.render([
        ['m.a', { text: 'x: 1\ny: 2' }],
        ['m.l', 'remove'],
      ]).text,
    ).toBe('m:\n  a:\n    x: 1\n    y: 2\n  a: 1\n  r: 2\n');
    expect(plan.render([['m#all', 'right']]).text).toBe('m:\n  a: 2\n  r: 2\n');
    expect(plan.render()).toMatchObject({
      conflicts: [{ path: 'm.a', line: 2, column: 3, rightLine: 2 }],
      warnings: ['left:3:3: duplicate key "a"'],
    });
  });

  test('refuses a choice that is unknown or does not fit', () => {
    expect(() => plan.render([['nope', 'left']])).toThrow('there is no change "nope"');
    expect(() => plan.render([['m.a', 'base']])).toThrow('"base" does not fit "m.a"');
  });
});

test("once an anchored key is removed, each side's alias keeps that side's value", () => {
  const plan = planMerge({ left: 'a: &x 1\nl: *x\n', right: 'a: &x 2\nr: *x\n', format: 'yaml' });
  expect(plan.render([['a', 'remove']]).text).toBe('l: &x 1\nr: &x-2 2\n');
});

test('an edited value keeps its aliases, also where the right has another anchor on it', () => {
  const plan = planMerge({ left: 'e: &l 1\na: *l\n', right: 'e: &r 2\n', format: 'yaml' });
  expect(plan.render([['e', { text: '3' }]]).text).toBe('e: &l 3\na: *l\n');
});

test("an item that keeps the left's comments does not repeat one that the right has elsewhere", () => {
  expect(yaml('l:\n  # head\n  - b # own\n', 'l:\n  # head\n  - a\n  - b\n', { resolve: 'right' })).toBe(
    'l:\n  # head\n  - a\n  - b # own\n',
  );
});
