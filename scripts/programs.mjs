// Finds the system's programs, and installs them where that takes no password.
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

export const findProgram = (name) =>
  (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => [join(folder, name), join(folder, `${name}.exe`)])
    .find((file) => existsSync(file));

/** Gives false unless this is root on a system with apt. */
export function installPackages(...names) {
  if (process.getuid?.() !== 0 || !findProgram('apt-get')) return false;
  execFileSync('apt-get', ['update'], { stdio: 'inherit' });
  execFileSync('apt-get', ['install', '--yes', '--no-install-recommends', ...names], { stdio: 'inherit' });
  return true;
}

/** `packages` gives Debian's package for each program. */
export function requirePrograms(packages) {
  const missing = Object.keys(packages).filter((name) => !findProgram(name));
  const wanted = missing.map((name) => packages[name]);
  if (missing.length > 0 && !installPackages(...wanted))
    throw new Error(`Missing: ${missing.join(', ')}. On Debian or Ubuntu: sudo apt-get install ${wanted.join(' ')}`);
}
