import { constants } from 'node:fs';
import { access, appendFile, open, readlink, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { fileError } from './file-errors';

const MAX_LINKS = 40;
const DESCRIPTOR = /^\/(?:dev\/(?:stdout|stderr|fd\/\d+)|proc\/\w+\/fd\/\d+)$/;

// `realpath` fails on a link whose target does not exist yet.
async function followLinks(file: string): Promise<string> {
  let target = file;
  for (let count = 0; count < MAX_LINKS; count++) {
    const next = await readlink(target).catch(() => undefined);
    if (next === undefined) return target;
    target = resolve(await realpath(dirname(target)), next);
  }
  throw Object.assign(new Error('too many links'), { code: 'ELOOP' });
}

/** Replaces the file in one step, so that a full disk or a kill leaves the old one whole. Its mode and owner stay. */
export async function writeAtomically(file: string, bytes: Uint8Array, shownAs = file): Promise<void> {
  let temporary: string | undefined;
  try {
    // Behind such a name may be a log that the shell has opened, and that must keep what it has.
    if (DESCRIPTOR.test(file)) return await appendFile(file, bytes);
    const existing = await stat(file).catch(() => undefined);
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
    await rename(temporary, target);
  } catch (error) {
    if (temporary) await rm(temporary, { force: true });
    throw fileError(error, shownAs, 'write');
  }
}
