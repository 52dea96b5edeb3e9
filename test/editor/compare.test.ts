import { expect, test } from 'vitest';
import { useVsCode } from '../support/editor';
import { folderWith, repositoryWith } from '../support/folders';

const open = useVsCode();

const titles = (workbench) => workbench.view.locator('.title').allTextContents();
const changes = (workbench) =>
  workbench.view.locator('.heading').evaluateAll((all) => all.map(({ ariaLabel }) => ariaLabel));
const json = (value) => `${JSON.stringify(value, undefined, 2)}\n`;

test('two files, from the palette and from their diff', async () => {
  const folder = folderWith({ 'a.yaml': "x: 1\ny: 1\nq: 'q'\ngone: 1\n", 'b.yaml': 'y: 2\nx: 1\nq: "q"\nnew: 1\n' });
  const workbench = await open(folder.path);
  await workbench.command('Keywise: Compare by Key');
  await workbench.pick('the left file', 'a.yaml');
  await workbench.pick('the right file', 'b.yaml');
  await workbench.shows('1 added, 1 removed, 1 changed, 1 moved');
  expect(await titles(workbench)).toEqual(['Left a.yaml', 'Right b.yaml']);
  await workbench.command('View: Close Editor');

  const both = ['a.yaml', 'b.yaml'].map((name) => workbench.file(name));
  await workbench.contextMenu(both[0], 'Compare Selected', both);
  await workbench.page.locator('.editor-actions').getByRole('button', { name: 'Compare by Key' }).click();
  await workbench.shows('1 change of layout only');
});

test('staged and unstaged changes, and reverting a key of the working file', async () => {
  const repository = repositoryWith({ base: { 'p.json': json({ a: 1, b: 1 }) }, ours: {}, theirs: {} });
  repository.write({ 'p.json': json({ a: 2, b: 1 }), 'new.json': json({ n: 1 }) });
  repository.git('add', '.');
  const working = json({ a: 2, b: 3, c: 1 });
  repository.write({ 'p.json': working });
  const workbench = await open(repository.path);

  await workbench.contextMenu(await workbench.change('new.json'), 'Compare by Key');
  await workbench.shows('1 added');
  await workbench.contextMenu(await workbench.change('p.json'), 'Compare by Key');
  await expect.poll(() => changes(workbench)).toEqual(['a: changed']);
  expect([await titles(workbench), await workbench.button(/^Revert/).count()]).toEqual([
    ['HEAD p.json', 'Index p.json'],
    0,
  ]);

  await workbench.contextMenu(await workbench.change('p.json', 1), 'Compare by Key');
  await expect.poll(() => titles(workbench)).toEqual(['Index p.json', 'Working Tree p.json']);
  await workbench.button('Revert c').click();
  await expect.poll(() => changes(workbench)).toEqual(['b: changed']);
  expect(repository.read('p.json')).toBe(json({ a: 2, b: 3 }));
  await workbench.button('Undo').click();
  await expect.poll(() => repository.read('p.json')).toBe(working);
});
