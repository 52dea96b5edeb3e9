import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** Writes the licence of every package that the bundles hold. */
export function writeNotices(metafiles, file) {
  const inputs = metafiles.flatMap(({ inputs: own }) => Object.keys(own));
  const folders = new Set(inputs.flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []));
  const notices = [...folders].sort().map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
    const texts = readdirSync(folder).filter((entry) => /^licen[cs]e/i.test(entry));
    if (texts.length === 0) throw new Error(`${name} has no licence file`);
    return [
      `${name} ${version} (${license})`,
      ...texts.map((text) => readFileSync(join(folder, text), 'utf8').trim()),
    ].join('\n\n');
  });
  writeFileSync(file, `${notices.join(`\n\n${'-'.repeat(80)}\n\n`)}\n`);
}
