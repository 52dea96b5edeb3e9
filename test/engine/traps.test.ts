// Small merges that invite a guess. A trap without `want` must ask; with `mayAsk`, it must ask or give `want`.
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import * as YAML from 'yaml';
import { formatOfName } from '../../src/engine/api';
import { layerText, mergeText } from '../../src/engine/index';

const traps = readdirSync('test/traps').flatMap((name) => YAML.parse(readFileSync(`test/traps/${name}`, 'utf8')));

function run({ left, right, base, file = 'data.yaml', run: line = 'merge' }) {
  const [command, flag, value] = line.split(' ');
  const name = flag?.slice(2).replace('-format', 'Format');
  const options = flag ? { [name]: name === 'omit' ? [value] : value } : {};
  const format = formatOfName(file);
  if (command === 'merge') return mergeText({ left, right, base, format, path: file }, options);
  return layerText(
    [left, right].map((text) => ({ text, format, name: file })),
    options,
  );
}

test.each(traps)('$name', (trap) => {
  const { text, conflicts } = run(trap);
  const asks = conflicts.length > 0;
  if (trap.want === undefined || (trap.mayAsk && asks)) return expect(asks, trap.why).toBe(true);
  const read = (own) => (trap.data ? YAML.parse(own, { version: '1.1', merge: true }) : own);
  expect([conflicts, read(text)], trap.why).toEqual([[], read(trap.want)]);
});
