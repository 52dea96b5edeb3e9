// What Windows does differently, with its path rules and with its errors injected.
import { readdirSync } from 'node:fs';
import { rename } from 'node:fs/promises';
import { win32 } from 'node:path';
import { beforeEach, expect, test, vi } from 'vitest';
import { writeAtomically } from '../../src/node/atomic-write';
import { contains, relativeUriPath } from '../../src/node/paths';
import { folderWith } from '../support/folders';

vi.mock('node:fs/promises', async (original) => {
  const real = await original<typeof import('node:fs/promises')>();
  return { ...real, rename: vi.fn(real.rename) };
});
beforeEach(() => void vi.mocked(rename).mockReset());

test.each(['EPERM', 'EACCES', 'EBUSY'])('a rename that fails with %s is tried again', async (code) => {
  const folder = folderWith({ a: 'old' });
  vi.mocked(rename).mockRejectedValueOnce({ code }).mockRejectedValueOnce({ code });
  await writeAtomically(folder.file('a'), Buffer.from('new'));
  expect(folder.read('a')).toBe('new');
});

test.each([
  ['EBUSY', 'another program is using it', 9],
  ['ENOSPC', 'the disk is full', 1],
])('a lasting %s leaves the old file, and no other', async (code, reason, tries) => {
  const folder = folderWith({ a: 'old' });
  vi.mocked(rename).mockRejectedValue({ code });
  await expect(writeAtomically(folder.file('a'), Buffer.from('new'))).rejects.toThrow(reason);
  expect(rename).toHaveBeenCalledTimes(tries);
  expect([folder.read('a'), readdirSync(folder.path)]).toEqual(['old', ['a']]);
});

test('the case of a drive letter does not count', () => {
  expect([relativeUriPath('/C:/Work', '/c:/Work/web/a.json'), relativeUriPath('/c:/', '/C:/a.json')]).toEqual([
    'web/a.json',
    'a.json',
  ]);
  const paths = ['c:\\work\\web', 'C:\\Work', 'C:\\Work\\..a', 'C:\\Workshop', 'D:\\Work'];
  expect(paths.map((path) => contains('C:/Work', path, win32))).toEqual([true, true, true, false, false]);
});
