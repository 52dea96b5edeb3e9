// Retakes media/screenshot.png in real VS Code. Run `npm run package` first.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { startVsCode } from './workbench.mjs';

const vscode = await startVsCode({
  settings: { 'workbench.activityBar.location': 'top', 'editor.fontSize': 13, 'breadcrumbs.enabled': false },
});
try {
  const folder = join(vscode.profile, 'storefront');
  cpSync('media/example', folder, { recursive: true });
  const workbench = await vscode.open(folder, { width: 1280, height: 780 });
  await workbench.mergeFiles('production.yaml', 'checkout-v2.yaml', 'base.yaml');
  await workbench.button('Accept right for env[name=LOG_LEVEL].value').click();
  await workbench.command('View: Toggle Primary Side Bar Visibility');
  await workbench.button('Previous conflict').click();
  await workbench.cell('result', '300').dblclick();
  await workbench.view.getByRole('dialog').getByRole('textbox').waitFor();
  await workbench.page.keyboard.type('600 # ten minutes\n');
  await workbench.shows('1 edit');
  await workbench.page.mouse.move(0, 0);
  await workbench.page.waitForTimeout(1500);
  await workbench.page.locator('.part.editor').screenshot({ path: 'media/screenshot.png' });
} finally {
  await vscode.stop();
}
