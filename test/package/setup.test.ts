import { resolve } from 'node:path';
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
