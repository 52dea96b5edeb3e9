// Builds Keywise and opens its example in the user's VS Code, or else in code-server.
import { execSync, spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { cpSync, rmSync } from 'node:fs';
import { resolve } from 'node:path';
import { createVSIX } from '@vscode/vsce';
import { startCodeServer } from './code-server.mjs';

const [home, launcher] = [resolve('.cache/start'), resolve('scripts/launcher')];
const workspace = resolve(home, 'example');
rmSync(home, { recursive: true, force: true });
cpSync('media/example', workspace, { recursive: true });
execSync('npm run --silent package', { stdio: ['ignore', 'ignore', 'inherit'] });

// On Windows `code` is a batch file, which only a shell can run.
const shell = process.platform === 'win32';
const code = (...args) =>
  spawnSync('code', shell ? args.map((arg) => `"${arg}"`) : args, { shell, stdio: 'ignore' }).status === 0;

if (
  code('--version') &&
  code(
    '--new-window',
    `--extensionDevelopmentPath=${resolve('.')}`,
    `--extensionDevelopmentPath=${launcher}`,
    workspace,
  )
) {
  console.log('The example is opening in VS Code.');
} else {
  const packagePath = resolve(home, 'launcher.vsix');
  await createVSIX({
    cwd: launcher,
    packagePath,
    dependencies: false,
    allowMissingRepository: true,
    skipLicense: true,
  });
  const password = randomBytes(6).toString('hex');
  const settings = {
    'workbench.welcomePage.walkthroughs.openOnInstall': false,
    'git.openRepositoryInParentFolders': 'never',
  };
  const { origin } = await startCodeServer({
    profile: resolve(home, 'profile'),
    extensions: [resolve('keywise.vsix'), packagePath],
    password,
    settings,
  });
  console.log(`\nOpen ${origin}/?folder=${encodeURIComponent(workspace)}\nPassword: ${password}\nCtrl+C stops it.`);
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => process.exit());
}
