import { expect, test } from 'vitest';
import { folderWith } from '../support/folders';

const DRAFT_4 = 'http://json-schema.org/draft-04/schema#';
const DRAFTS = [DRAFT_4, 'http://json-schema.org/draft-07/schema#', 'https://json-schema.org/draft/2020-12/schema'];

function checker(schemas) {
  const folder = folderWith(
    Object.fromEntries(Object.entries(schemas).map(([name, schema]) => [name, JSON.stringify(schema)])),
  );
  return (data) => {
    folder.write({ 'data.json': JSON.stringify(data) });
    return folder.keywise('layer', 'data.json', '--schema', Object.keys(schemas)[0]);
  };
}

test.each([
  [{ $schema: DRAFT_4, id: 'a', minimum: 1, exclusiveMinimum: true }, 2, 1],
  [{ $schema: DRAFT_4, $ref: DRAFT_4 }, { type: 'string' }, { type: 1 }],
  [{ id: 'left-over', type: 'string' }, 'a', 1],
  [{ properties: { a: {} }, unevaluatedProperties: false }, { a: 1 }, { b: 1 }],
  [{ dependentRequired: { a: ['b'] } }, { a: 1, b: 1 }, { a: 1 }],
  [{ prefixItems: [{ type: 'string' }] }, ['a'], [1]],
  [{ items: [{ type: 'string' }], properties: { prefixItems: {} } }, ['a'], [1]],
  [{ multipleOf: 0.01 }, 19.99, 19.991],
  [{ multipleOf: 1e-8 }, 1234567.12345678, 1e-9],
  [{ pattern: '^[a-z\\_]+\\-[0-9]+$' }, 'a_b-1', 'a_b1'],
  [{ pattern: '^\\p{L}\\_\\\\d$' }, 'é_\\d', 'p{L}_\\d'],
  [{ pattern: '^[\\w-.]+{$' }, 'a-.{', 'a b{'],
  [{ patternProperties: { '^x\\-': { type: 'string' } } }, { 'x-a': '' }, { 'x-a': 1 }],
])('%j takes %j and not %j', (schema, good, bad) => {
  const check = checker({ 's.json': schema });
  expect([check(good).status, check(bad).status]).toEqual([0, 1]);
});

test.each(DRAFTS)('a $ref leads to local files, also in a circle, in %s', ($schema) => {
  const check = checker({
    'my schemas/root.json': {
      $schema,
      [$schema === DRAFT_4 ? 'id' : '$id']: 'https://example.com/s/root.json',
      properties: {
        default: { $ref: 'parts/port.yaml#/definitions/port' },
        nested: { $ref: './parts/port.yaml' },
        name: { $ref: 'https://example.com/s/name.json' },
      },
      examples: [{ $ref: '../data.json' }],
    },
    'my schemas/parts/port.yaml': {
      definitions: { port: { $ref: '#/definitions/small' }, small: { maximum: 9 } },
      additionalProperties: { $ref: '../root.json' },
    },
    'my schemas/name.json': {
      $schema: DRAFT_4,
      id: 'https://example.com/s/name.json#',
      $ref: '#/definitions/a',
      definitions: { a: { type: 'string' } },
    },
  });
  expect(check({ default: 1, name: 'a', nested: { a: { default: 2 } } })).toMatchObject({ status: 0, stderr: '' });
  expect(check({ default: 10, name: 1, nested: { a: { default: 11 } } }).stderr.match(/\S+ must/g)).toEqual([
    'default must',
    'nested.a.default must',
    'name must',
  ]);
});

test.each(['gone.json', 'https://example.com/other.json'])('a $ref to %s is refused by name', ($ref) => {
  expect(checker({ 's.json': { $ref } })(1)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(`${$ref} leads to nothing`),
  });
});

test.each(['', '[]', '404'])('a file that holds %j is no schema', (text) => {
  expect(folderWith({ 'a.json': '{}', 's.json': text }).keywise('layer', 'a.json', '--schema', 's.json')).toMatchObject(
    {
      status: 2,
      stderr: expect.stringContaining('s.json: this is no JSON Schema'),
    },
  );
});
