// Writes keywise.vsix. It is packed from a folder of its own, since package.json's `files` describes the npm package.
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { createVSIX } from '@vscode/vsce';

const FILES = [
  ...['extension.js', 'worker.js', 'view.js', 'view.css', 'codicon.ttf', 'vendor', 'NOTICES.txt'].map(
    (name) => `dist/${name}`,
  ),
  ...['icon.png', 'rules.schema.json', 'example', 'walkthrough', 'screenshot.png'].map((name) => `media/${name}`),
  'README.md',
  'CHANGELOG.md',
  'LICENSE',
];
const FOR_NPM_ONLY = ['types', 'exports', 'bin', 'files', 'scripts', 'devDependencies'];

const folder = mkdtempSync(join(tmpdir(), 'keywise-vsix-'));
try {
  for (const file of FILES) {
    mkdirSync(dirname(join(folder, file)), { recursive: true });
    cpSync(file, join(folder, file), { recursive: true });
  }
  const manifest = Object.entries(JSON.parse(readFileSync('package.json', 'utf8'))).filter(
    ([key]) => !FOR_NPM_ONLY.includes(key),
  );
  writeFileSync(join(folder, 'package.json'), JSON.stringify(Object.fromEntries(manifest), null, 2));
  writeFileSync(join(folder, '.vscodeignore'), '');
  await createVSIX({
    cwd: folder,
    packagePath: resolve('keywise.vsix'),
    dependencies: false,
    allowMissingRepository: true,
    rewriteRelativeLinks: false,
  });
} finally {
  rmSync(folder, { recursive: true, force: true });
}
