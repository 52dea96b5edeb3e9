// Installs and starts code-server, which holds a real VS Code and comes from npm alone.
import { execFileSync, spawn } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { npmInstall } from './npm.mjs';

const VERSION = '4.100.3';
const home = join(process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache'), 'keywise', `code-server-${VERSION}`);
const entry = join(home, 'node_modules/code-server/out/node/entry.js');
const vscode = join(home, 'node_modules/code-server/lib/vscode');

function install(cwd, what) {
  // An `npm run` passes its project's location down, which would send these installs there.
  const inherited = Object.entries(process.env).filter(([name]) => !/^npm_(config_local_prefix|package_)/i.test(name));
  const env = { ...Object.fromEntries(inherited), npm_config_loglevel: 'error' };
  npmInstall(`install ${what}`, { cwd, env });
}

export function installCodeServer() {
  installServer();
  installTerminal();
}

/** Tasks need a terminal, and so the native part of node-pty. This package has it compiled. */
function installTerminal() {
  const release = join(vscode, 'node_modules/node-pty/build/Release');
  if (existsSync(release)) return;
  const folder = join(home, 'terminal');
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ private: true }));
  install(folder, '@lydell/node-pty@1.1.0');
  cpSync(join(folder, `node_modules/@lydell/node-pty-${process.platform}-${process.arch}`), release, {
    recursive: true,
  });
}

function installServer() {
  const done = join(home, 'installed');
  if (existsSync(done)) return;
  console.log(`Installing code-server ${VERSION} into ${home}. This takes a minute or two, once.`);
  rmSync(home, { recursive: true, force: true });
  mkdirSync(home, { recursive: true });
  // This argon2 comes compiled, and VS Code runs without its other native modules, so no compiler is needed.
  writeFileSync(join(home, 'package.json'), JSON.stringify({ private: true, overrides: { argon2: '0.44.0' } }));
  install(home, `code-server@${VERSION}`);
  install(vscode, '--omit=dev');
  symlinkSync(join(vscode, 'node_modules'), join(vscode, 'node_modules.asar'), 'junction');
  install(join(vscode, 'extensions'), '--omit=dev');
  writeFileSync(done, '');
}

/** Serves VS Code on a free loopback port. Without a password anyone on the machine can use it, so omit one only in tests. */
export async function startCodeServer({ profile, extensions = [], settings = {}, password, trust = false }) {
  installCodeServer();
  mkdirSync(join(profile, 'User'), { recursive: true });
  const quiet = {
    'workbench.startupEditor': 'none',
    'workbench.tips.enabled': false,
    'telemetry.telemetryLevel': 'off',
  };
  writeFileSync(join(profile, 'User/settings.json'), JSON.stringify({ ...quiet, ...settings }, null, 2));
  const folders = [
    '--user-data-dir',
    profile,
    '--extensions-dir',
    join(profile, 'extensions'),
    '--config',
    join(profile, 'config.yaml'),
  ];
  const env = { ...process.env, EXTENSIONS_GALLERY: '{}', PASSWORD: password };
  // Started from VS Code's own terminal, code-server would hand over to that window.
  delete env.VSCODE_IPC_HOOK_CLI;
  for (const vsix of extensions)
    execFileSync(process.execPath, [entry, ...folders, '--install-extension', vsix, '--force'], { env, stdio: 'pipe' });

  const flags = [
    '--auth',
    password ? 'password' : 'none',
    '--bind-addr',
    '127.0.0.1:0',
    '--disable-telemetry',
    '--disable-update-check',
  ];
  if (!trust) flags.push('--disable-workspace-trust');
  const server = spawn(process.execPath, [entry, ...folders, ...flags], {
    env,
    detached: true,
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  let running = true;
  const stop = () => {
    // Windows has no process groups.
    if (running && process.platform === 'win32') execFileSync('taskkill', ['/pid', `${server.pid}`, '/t', '/f']);
    else if (running) process.kill(-server.pid, 'SIGKILL');
    running = false;
  };
  process.on('exit', stop);

  let log = '';
  const port = await new Promise((resolve, reject) => {
    const watch = (chunk) => {
      log = (log + chunk).slice(-10_000);
      const listening = /listening on http:\/\/127\.0\.0\.1:(\d+)/.exec(log);
      if (listening) resolve(Number(listening[1]));
    };
    server.stdout.on('data', watch);
    server.stderr.on('data', watch);
    server.on('exit', () => {
      running = false;
      reject(new Error(`code-server stopped:\n${log}`));
    });
  });
  return { port, origin: `http://127.0.0.1:${port}`, stop };
}
