// The fast readers are held equal to the reference parsers, and the engine's other fronts to its merge.
import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import * as jsonc from 'jsonc-parser';
import { expect, test } from 'vitest';
import { plainData } from '../../src/engine/data/plain-data';
import { diffText, layerText, mergeText } from '../../src/engine/index';
import { FORMATS } from '../../src/engine/formats/formats';
import { scanYaml } from '../../src/engine/formats/yaml/scan';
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
      const [reference, fast] = [scanYaml(text, { readEvents: referenceEvents }), scanYaml(text)].map((tape) => ({
        cells: tape.cells.slice(0, tape.end),
        data: plainData(new Source('text', text, FORMATS.yaml, { bom: false }, tape).root),
      }));
      expect(reference, text).toEqual(fast);
    }),
    settings,
  );
});

test('two layers have the data of a merge that the right wins, and equal files no difference', () => {
  fc.assert(
    fc.property(scenarios, (scenario) => {
      const { format, lists } = scenario;
      const [left, right] = ['left', 'right'].map((name) => ({ name, format, text: textOf(scenario, name, format) }));
      const merged = mergeText({ left: left.text, right: right.text, format }, { resolve: 'right', lists });
      expect(dataOf(layerText([left, right], { lists }).text, format)).toEqual(dataOf(merged.text, format));
      expect(
        diffText(left, { ...left, text: print(scenario.documents.left, format, scenario.styles.right).text }).relation,
      ).toBe('equal');
    }),
    settings,
  );
});

test("layers of JSON have the data of jq's *", () => {
  const { map } = fc.letrec((tie) => ({
    map: fc.dictionary(
      fc.constantFrom('a', 'b', 'c'),
      fc.oneof({ maxDepth: 3 }, fc.constantFrom(null, 1, 'x', [1], [{ name: 'n' }]), tie('map'), tie('map')),
    ),
  }));
  const stacks = fc.sample(fc.array(map, { minLength: 1, maxLength: 6 }), settings);
  const expected = JSON.parse(
    execFileSync('jq', ['map(reduce .[] as $layer ({}; . * $layer))'], { input: JSON.stringify(stacks) }),
  );
  const layered = stacks.map((stack) =>
    JSON.parse(layerText(stack.map((data) => ({ text: JSON.stringify(data), format: 'json', name: 'layer' }))).text),
  );
  expect(layered).toEqual(expected);
});
