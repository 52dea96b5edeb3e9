import { resolve } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { startVsCode } from '../../scripts/workbench.mjs';
import { folderWith } from '../support/folders';

test('the extension-host suite passes', { timeout: 600_000 }, async () => {
  const workspace = folderWith();
  const vscode = await startVsCode({ installs: false, settings: { 'files.autoSave': 'off' } });
  onTestFinished(() => vscode.stop());
  const page = await vscode.browser.newPage();
  const log = [];
  let exit;
  const exited = new Promise((done) => (exit = done));
  await page.exposeFunction('codeAutomationLog', (_, args) => log.push(args.join(' ')));
  await page.exposeFunction('codeAutomationExit', exit);

  const remote = (path) => `vscode-remote://127.0.0.1:${vscode.port}${resolve(path)}`;
  const payload = [
    ['extensionDevelopmentPath', remote('.')],
    ['extensionTestsPath', remote('test/host/suite.cjs')],
  ];
  await page.goto(`${vscode.origin}/?folder=${workspace.path}&payload=${encodeURIComponent(JSON.stringify(payload))}`);
  expect(await exited, log.join('\n')).toBe(0);
  expect(log.join('\n')).toMatch(/host: [1-9]\d* passed, 0 failed/);
});
