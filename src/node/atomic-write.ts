import { constants } from 'node:fs';
import { access, appendFile, lstat, open, readlink, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { setTimeout as wait } from 'node:timers/promises';
import { codeOf, fileError, unlessMissing } from './file-errors';

const MAX_LINKS = 40;
const DESCRIPTOR = /^\/(?:dev\/(?:stdout|stderr|fd\/\d+)|proc\/\w+\/fd\/\d+)$/;

/** On Windows, a virus scanner or an indexer holds a new file for a moment, and a rename then fails with one of these. */
const LOCK_CODES = ['EPERM', 'EACCES', 'EBUSY'];
/** In milliseconds. They outlast a scan, and a real refusal is still told within seconds. */
const LOCK_WAITS = [10, 20, 50, 100, 200, 400, 800, 1600];

async function renameOnceFree(from: string, to: string): Promise<void> {
  for (const milliseconds of LOCK_WAITS) {
    try {
      return await rename(from, to);
    } catch (error) {
      if (!LOCK_CODES.includes(codeOf(error))) throw error;
      await wait(milliseconds);
    }
  }
  await rename(from, to);
}

// `realpath` fails on a link whose target does not exist yet.
async function followLinks(file: string): Promise<string> {
  let target = file;
  for (let count = 0; count < MAX_LINKS; count++) {
    if (!(await lstat(target).catch(unlessMissing))?.isSymbolicLink()) return target;
    target = resolve(await realpath(dirname(target)), await readlink(target));
  }
  throw Object.assign(new Error('too many links'), { code: 'ELOOP' });
}

/** Replaces the file in one step, so that a full disk or a kill leaves the old one whole. Its mode and owner stay. */
export async function writeAtomically(file: string, bytes: Uint8Array, shownAs = file): Promise<void> {
  let temporary: string | undefined;
  try {
    // Behind such a name may be a log that the shell has opened, and that must keep what it has.
    if (DESCRIPTOR.test(file)) return await appendFile(file, bytes);
    const existing = await stat(file).catch(unlessMissing);
    // A device or a pipe, such as /dev/null, cannot be replaced.
    if (existing && !existing.isFile()) return await writeFile(file, bytes);
    const target = await followLinks(file);
    // Renaming would get past a file that is marked read-only.
    if (existing && (existing.mode & 0o222) === 0) throw Object.assign(new Error('read-only'), { code: 'EROFS' });
    if (existing) await access(target, constants.W_OK);

    const name = join(
      dirname(target),
      `.${basename(target).slice(0, 60)}.${process.pid}-${Math.random().toString(36).slice(2, 8)}.tmp`,
    );
    const handle = await open(name, 'wx', existing ? 0o600 : 0o666);
    temporary = name;
    try {
      await handle.writeFile(bytes);
      // Only root may give a file away, and others already own what they may replace.
      if (existing) await handle.chown(existing.uid, existing.gid).catch(() => undefined);
      if (existing) await handle.chmod(existing.mode & 0o7777);
      await handle.sync();
    } finally {
      await handle.close();
    }
    await renameOnceFree(temporary, target);
  } catch (error) {
    // The same lock may hold the temporary file, and the first failure is the one to tell.
    if (temporary) await rm(temporary, { force: true }).catch(() => undefined);
    throw fileError(error, shownAs, 'write');
  }
}
