// The fast readers are held equal to the reference parsers, and the engine's other fronts to its merge.
import { createRequire } from 'node:module';
import fc from 'fast-check';
import * as jsonc from 'jsonc-parser';
import { expect, test } from 'vitest';
import * as YAML from 'yaml';
import { plainData } from '../../src/engine/data/plain-data';
import { diffText, layerText, mergeText } from '../../src/engine/index';
import { FORMATS } from '../../src/engine/formats/formats';
import { scanInFull } from '../../src/engine/formats/yaml/scan';
import { Source, tryFragment } from '../../src/engine/syntax/source';
import { referenceEvents } from '../../src/engine/formats/yaml/reference';
import { dataOf } from '../support/data';
import { asShown } from '../support/session';
import { scenarios } from './model';
import { print } from './print';

const settings = { seed: 1, numRuns: 400, unbiased: true };
const textOf = ({ documents, styles }, version, format) => print(documents[version], format, styles[version]).text;

test('the JSON scanner accepts what jsonc-parser accepts, with the same data', () => {
  const damage = fc.tuple(
    fc.nat(),
    fc.nat(2),
    fc.constantFrom('', ',', '"', '\\', '/', '*/', '0', '.', 'e', '-', '}', ']', '\t', 'true', ':', '\\u12'),
  );
  fc.assert(
    fc.property(scenarios, damage, (scenario, [place, removed, inserted]) => {
      const whole = asShown(textOf(scenario, 'left', 'json'));
      const text = whole.slice(0, place % whole.length) + inserted + whole.slice((place % whole.length) + removed);
      const errors = [];
      const data = jsonc.parse(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
      const source = tryFragment(text, FORMATS.json);
      expect(source && plainData(source.root), text).toEqual(errors.length > 0 ? undefined : (data ?? {}));
    }),
    { ...settings, numRuns: 3000 },
  );
});

test('both YAML readers give the same spans and data', () => {
  fc.assert(
    fc.property(scenarios, (scenario) => {
      const text = asShown(textOf(scenario, 'left', 'yaml'));
      const [reference, fast] = [scanInFull(text, false, referenceEvents), scanInFull(text)].map((tape) => ({
        cells: tape.cells.slice(0, tape.end),
        data: plainData(new Source('text', text, FORMATS.yaml, { bom: false }, tape).root),
      }));
      expect(reference, text).toEqual(fast);
    }),
    settings,
  );
});

test('two layers without aliases have the data of a merge that the right wins, and equal files no difference', () => {
  fc.assert(
    fc.property(scenarios, (scenario) => {
      const { format, lists } = scenario;
      const [left, right] = ['left', 'right'].map((name) => ({ name, format, text: textOf(scenario, name, format) }));
      const merged = mergeText({ left: left.text, right: right.text, format }, { resolve: 'right', lists });
      if (!/\*\w/.test(left.text + right.text))
        expect(dataOf(layerText([left, right], { lists }).text, format)).toEqual(dataOf(merged.text, format));
      expect(
        diffText(left, { ...left, text: print(scenario.documents.left, format, scenario.styles.right).text }).relation,
      ).toBe('equal');
    }),
    settings,
  );
});

test("layers of JSON have the data of jq's *", async () => {
  // jq itself, built as WebAssembly. The package exports a promise, which `import` mistakes for its own.
  const jq = await createRequire(import.meta.url)('jq-web');
  const { map } = fc.letrec((tie) => ({
    map: fc.dictionary(
      fc.constantFrom('a', 'b', 'c'),
      fc.oneof({ maxDepth: 3 }, fc.constantFrom(null, 1, 'x', [1], [{ name: 'n' }]), tie('map'), tie('map')),
    ),
  }));
  const stacks = fc.sample(fc.array(map, { minLength: 1, maxLength: 6 }), settings);
  const expected = JSON.parse(jq.raw(JSON.stringify(stacks), 'map(reduce .[] as $layer ({}; . * $layer))', ['-c']));
  const layered = stacks.map((stack) =>
    JSON.parse(layerText(stack.map((data) => ({ text: JSON.stringify(data), format: 'json', name: 'layer' }))).text),
  );
  expect(layered).toEqual(expected);
});

test('layers with aliases and << have the data that Helm gives them', () => {
  const keys = fc.constantFrom('a', 'b', 'c');
  const { map } = fc.letrec((tie) => ({
    value: fc.oneof({ maxDepth: 3 }, fc.constantFrom('1', '2', 'null', '[1]'), fc.constantFrom('*p', '*q'), tie('map')),
    map: fc
      .tuple(
        fc.constantFrom([], [], ['<<: *p'], ['<<: [*q, *p]']),
        fc.dictionary(keys, tie('value'), { noNullPrototype: true }),
      )
      .map(
        ([merged, own]) =>
          `{${[...merged, ...Object.entries(own).map(([key, value]) => `${key}: ${value}`)].join(', ')}}`,
      ),
  }));
  const isMap = (value) => typeof value === 'object' && value !== null && !Array.isArray(value);
  const stack = (below, above, deletes) => {
    if (!isMap(above)) return above;
    const result = isMap(below) ? { ...below } : {};
    for (const [key, value] of Object.entries(above)) {
      if (value === null && deletes) delete result[key];
      else result[key] = stack(result[key], value, deletes);
    }
    return result;
  };
  fc.assert(
    fc.property(
      fc.array(map, { minLength: 2, maxLength: 3 }),
      fc.boolean(),
      fc.boolean(),
      (maps, deletes, inBlocks) => {
        const layers = maps.map((own, at) => {
          const text = `p${at}: &p {a: ${at}, b: &in {c: ${at}, x${at}: 1}}\nq${at}: &q {c: *in, a: {y${at}: 1}}\nm: ${own}\n`;
          const document = YAML.parseDocument(text);
          YAML.visit(document, { Map: (_, node) => void (node.flow = false) });
          return { name: `f${at}`, format: 'yaml', text: inBlocks ? document.toString() : text };
        });
        const read = (text) => YAML.parse(text, { merge: true, maxAliasCount: -1 });
        const { text, warnings } = layerText(layers, { nulls: deletes ? 'delete' : 'keep' });
        const expected = layers.map((layer) => read(layer.text)).reduce((below, above) => stack(below, above, deletes));
        expect([read(text), warnings], [...layers.map((layer) => layer.text), text].join('---\n')).toEqual([
          expected,
          [],
        ]);
      },
    ),
    settings,
  );
});
