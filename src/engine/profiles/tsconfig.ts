// Source: the TSConfig reference (typescriptlang.org/tsconfig).
import { below, CHOICES, SET, type Profile } from './profile';

export const TSCONFIG: Profile = {
  name: 'tsconfig',
  title: 'tsconfig',
  files: ['tsconfig*.json', 'jsconfig*.json'],
  keys: [{ compilerOptions: '*' }],
  rules: [
    {
      paths: ['include', 'exclude', ...below('compilerOptions', ['types', 'customConditions'])],
      ...SET,
    },
    { paths: ['compilerOptions.lib'], ...CHOICES },
    { paths: ['references'], identity: ['path'] },
  ],
};
