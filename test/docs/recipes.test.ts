// Runs docs/recipes.md: writes each file that a recipe shows, and compares each command's output with the page's.
import { chmodSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { CLI, folderWith, repositoryWith } from '../support/folders';

const manifest = (version, vue) => ({
  'package.json': `${JSON.stringify({ version, dependencies: { vue } }, null, 2)}\n`,
});

function branchedRepository() {
  const repository = repositoryWith({
    base: manifest('1.8.0', '^3.3.0'),
    ours: manifest('1.10.0', '^3.4.0'),
    theirs: manifest('1.9.0', '^3.5.1'),
  });
  repository.git('checkout', 'feature');
  return repository;
}

const recipes = readFileSync('docs/recipes.md', 'utf8')
  .split(/^## /m)
  .slice(1)
  .map((section) => [section.split('\n')[0], section]);

test.each(recipes)('%s', (_, section) => {
  const folder = section.includes('git rebase') ? branchedRepository() : folderWith();
  folder.write({ '../bin/keywise': `#!/bin/sh\nexec "${process.execPath}" "${CLI}" "$@"\n` });
  chmodSync(folder.file('../bin/keywise'), 0o755);
  for (const [, name, content] of section.matchAll(/^`([^`]+)`:\n\n```\w+\n([^]*?)```/gm))
    folder.write({ [name]: content });

  const steps = [...section.matchAll(/```console\n([^]*?)```/g)].flatMap(([, session]) =>
    session.split(/^\$ /m).slice(1),
  );
  expect(steps.length).toBeGreaterThan(0);
  for (const [command, ...output] of steps.map((step) => step.split('\n'))) {
    const { stdout } = folder.run('bash', ['-c', command], {
      variables: { PATH: `${folder.file('../bin')}:${process.env.PATH}` },
    });
    expect(stdout, command).toBe(output.join('\n'));
  }
});
