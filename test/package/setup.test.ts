import { chmodSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { folderWith } from '../support/folders';

const setUp = (node) =>
  folderWith({ 'package.json': JSON.stringify({ engines: { node } }) }).run(
    process.execPath,
    [resolve('scripts/setup.mjs'), '--tests'],
    { variables: { PATH: '' } },
  );

test('the setup names what it cannot install, before it starts', () => {
  expect(setUp('>=20.9')).toMatchObject({ status: 1, stderr: expect.stringMatching(/^Missing: git, /) });
  expect(setUp('>=100.0')).toMatchObject({ status: 1, stderr: expect.stringContaining('needs Node 100.0 or later') });
});

test('a download that breaks off is taken up again, and no other failure is', () => {
  const install = (codes) => {
    const folder = folderWith({
      codes: `${codes.join('\n')}\n`,
      npm: '#!/bin/sh\necho >> calls\ncode=$(sed -n "$(wc -l < calls | tr -d " ")p" codes)\n[ -z "$code" ] && exit\necho "npm error code $code" >&2\nexit 1\n',
    });
    chmodSync(folder.file('npm'), 0o755);
    const script = `import { npmInstall } from ${JSON.stringify(pathToFileURL('scripts/npm.mjs').href)}; npmInstall('ci');`;
    const variables = { PATH: `${folder.path}:${process.env.PATH}` };
    const { status } = folder.run(process.execPath, ['--input-type=module', '--eval', script], { variables });
    return { status, calls: folder.read('calls').length };
  };
  expect(install(['ECONNRESET'])).toEqual({ status: 0, calls: 2 });
  expect(install(['EINTEGRITY'])).toEqual({ status: 1, calls: 1 });
  expect(install(['ECONNRESET', 'ECONNRESET', 'ECONNRESET'])).toEqual({ status: 1, calls: 3 });
});
