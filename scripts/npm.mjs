// Installs packages without their scripts, which would download binaries.
// npm repeats a request that fails, but not a download that breaks off midway.
import { spawnSync } from 'node:child_process';

const BROKEN_OFF = /^npm (?:error|ERR!) code (ECONNRESET|ETIMEDOUT|EIDLETIMEOUT|EPIPE)$/m;
const ATTEMPTS = 3;

/** Goes on from npm's cache where the connection broke, and says so. Any other failure is final. */
export function npmInstall(command, options = {}) {
  for (let attempt = 1; ; attempt++) {
    // On Windows `npm` is a batch file, which only a shell can run.
    const { status, stderr } = spawnSync(`npm ${command} --ignore-scripts --no-color`, {
      ...options,
      shell: true,
      encoding: 'utf8',
      stdio: ['ignore', 'inherit', 'pipe'],
    });
    process.stderr.write(stderr);
    if (status === 0) return;
    const [, code] = BROKEN_OFF.exec(stderr) ?? [];
    if (!code || attempt === ATTEMPTS) throw new Error(`"npm ${command}" failed.`);
    console.error(`The connection to the registry broke (${code}). Download ${attempt + 1} of ${ATTEMPTS} starts.`);
  }
}
