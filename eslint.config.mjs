import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** Imports point toward the engine only. */
const forbid = (files, group, allowTypeImports = false) => ({
  files,
  rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns: [{ group, allowTypeImports }] }] },
});
const HOSTS = ['vscode', 'node:*', '**/node/*', '**/cli/*', '**/extension/**', '**/view/*'];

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
      'no-restricted-properties': ['error', { property: 'innerHTML', message: 'File content stays text.' }],
    },
  },
  forbid(['src/engine/**'], [...HOSTS, '**/session/*']),
  forbid(['src/session/**'], HOSTS),
  forbid(['src/node/**'], ['vscode', '**/cli/*', '**/extension/**', '**/session/*', '**/view/*']),
  forbid(['src/cli/**'], ['vscode', '**/extension/**', '**/session/*', '**/view/*']),
  forbid(['src/extension/**'], ['**/cli/*', '**/view/*', 'node:http', 'node:https', 'node:net']),
  forbid(
    ['src/view/**'],
    [...HOSTS, '**/session/*', '**/engine/*', '!**/engine/core', '**/engine/core/*', '!**/engine/core/plural'],
    true,
  ),
);
