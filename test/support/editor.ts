import { afterAll, beforeAll, onTestFinished } from 'vitest';
import { startVsCode } from '../../scripts/workbench.mjs';
import { folderWith } from './folders';

/** Starts one VS Code for the test file, and gives a function that opens a window for one test. */
export function useVsCode(options) {
  let vscode;
  beforeAll(async () => {
    vscode = await startVsCode(options);
  });
  afterAll(() => vscode?.stop());
  const open = async (path, viewport) => {
    const workbench = await vscode.open(path, viewport);
    onTestFinished(async ({ task }) => {
      if (task.result.state === 'fail')
        await workbench.page.screenshot({ path: `.cache/failures/${task.name.replace(/\W+/g, '-')}.png` });
      await workbench.page.close();
    });
    return workbench;
  };
  return Object.assign(open, { profile: () => vscode.profile });
}

/** Gives a function that opens a merge of these files: the left, the right and perhaps the base. */
export function merging(open) {
  return async (files) => {
    const folder = folderWith(files);
    const workbench = await open(folder.path);
    await workbench.mergeFiles(
      ...Object.keys(files).map((name) => new RegExp(`^${name.slice(0, 3).replace('[', '\\[')}`)),
    );
    return { folder, workbench };
  };
}

export const VALUES = {
  'left.yaml': '# Shop\nimage:\n  tag: 1.9.0 # pinned\n  pull: Always\n\nreplicas: 2\nport: 80\n',
  'right.yaml': 'image:\n    tag: 1.10.0\n    pull: Never\nreplicas: 3\n# seconds\ntimeout: 30\n',
};

export async function saveOver(workbench, side) {
  await workbench.button('Save').click();
  await workbench.pick('Save the merged result', `Over the ${side}`);
}
