// Runs the extension-host suite in desktop VS Code: the one that KEYWISE_VSCODE names, or else a downloaded one.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { runTests } from '@vscode/test-electron';

// The oldest that the extension supports. On macOS, test-electron 2.5 cannot launch the newest.
const VERSION = '1.100.3';

const [workspace, profile] = ['workspace', 'profile'].map((name) => mkdtempSync(join(tmpdir(), `keywise-${name}-`)));
try {
  await runTests({
    version: VERSION,
    vscodeExecutablePath: process.env.KEYWISE_VSCODE,
    extensionDevelopmentPath: resolve('.'),
    extensionTestsPath: resolve('test/host/suite.cjs'),
    launchArgs: [workspace, '--disable-extensions', `--user-data-dir=${profile}`],
  });
} catch (error) {
  if (error.syscall === undefined) throw error;
  console.error(
    `VS Code could not be downloaded or started (${error.message}). Name an installed one in KEYWISE_VSCODE.`,
  );
  process.exitCode = 1;
} finally {
  for (const folder of [workspace, profile]) rmSync(folder, { recursive: true, force: true });
}
