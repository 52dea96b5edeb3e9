import { readdirSync } from 'node:fs';
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** Imports point toward the engine only. */
const forbid = (files, group, allowTypeImports = false) => ({
  files,
  rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns: [{ group, allowTypeImports }] }] },
});
const OUTER_LAYERS = ['vscode', 'node:*', '**/node/*', '**/cli/*', '**/extension/**', '**/view/*'];

/** The engine's folders. Each imports only from those before it. */
const STAGES = [
  'core',
  'text',
  'syntax',
  'data',
  'formats',
  'paths',
  'match',
  'order',
  'drafts',
  'render',
  'comments',
  'values',
  'profiles',
  'options',
  'slots',
  'plan',
  'schema',
  'locks',
  'inputs',
  'merge',
  'editing',
  'layers',
  'diff',
  'git',
];
const unlisted = readdirSync(new URL('src/engine', import.meta.url)).filter(
  (name) => !name.endsWith('.ts') && !STAGES.includes(name),
);
if (unlisted.length > 0) throw new Error(`Give src/engine/${unlisted[0]} its place among the stages.`);

const ABOVE_ENGINE = [...OUTER_LAYERS, '**/session/**'];
const FACES = ['../index', '../api', '../inspect'];
const laterThan = (stage) =>
  STAGES.slice(STAGES.indexOf(stage) + 1).flatMap((later) => [`../${later}/*`, `../../${later}/*`]);
const engineExcept = (...faces) => ['**/engine/*', ...faces.map((face) => `!**/engine/${face}`)];

export default defineConfig(
  { ignores: ['dist', '.cache', '.vscode-test'] },
  js.configs.recommended,
  { files: ['**/*.{mjs,cjs}', 'test/**/*.ts'], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  { files: ['test/**/*.ts'], extends: [typescript.configs.recommended] },
  {
    files: ['src/**/*.{ts,tsx}'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/consistent-type-imports': 'error',
      eqeqeq: 'error',
      complexity: ['error', 20],
      'no-nested-ternary': 'error',
      'no-restricted-syntax': [
        'error',
        {
          selector:
            'CallExpression[callee.property.name=/^(push|unshift|splice|toSpliced|concat|min|max|of|assign|fromCharCode|fromCodePoint)$/]:not([callee.object.property.name="subscriptions"]) > SpreadElement',
          message: 'A long list overflows the stack when it is spread into a call. Use a loop.',
        },
      ],
      'no-restricted-properties': ['error', { property: 'innerHTML', message: 'File content stays text.' }],
    },
  },
  forbid(['src/engine/**'], ABOVE_ENGINE),
  STAGES.map((stage) => forbid([`src/engine/${stage}/**`], [...ABOVE_ENGINE, ...FACES, ...laterThan(stage)])),
  forbid(['src/session/**'], [...OUTER_LAYERS, ...engineExcept('api', 'inspect')]),
  forbid(
    ['src/node/**'],
    ['vscode', '**/cli/*', '**/extension/**', '**/session/*', '**/view/*', ...engineExcept('api')],
  ),
  forbid(['src/cli/**'], ['vscode', '**/extension/**', '**/session/*', '**/view/*', ...engineExcept('api')]),
  forbid(
    ['src/extension/**'],
    ['**/cli/*', '**/view/*', 'node:http', 'node:https', 'node:net', ...engineExcept('api')],
  ),
  forbid(
    ['src/view/**'],
    [...OUTER_LAYERS, '**/session/*', '**/engine/*', '!**/engine/core', '**/engine/core/*', '!**/engine/core/plural'],
    true,
  ),
);
