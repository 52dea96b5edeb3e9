// Source: the TSConfig reference (typescriptlang.org/tsconfig).
import { below, SET, type Profile } from './profile';

export const TSCONFIG: Profile = {
  name: 'tsconfig',
  title: 'tsconfig',
  files: ['tsconfig*.json', 'jsconfig*.json'],
  keys: [{ compilerOptions: '*' }],
  rules: [
    {
      paths: ['files', 'include', 'exclude', ...below('compilerOptions', ['lib', 'types', 'customConditions'])],
      ...SET,
    },
    { paths: ['references'], identity: ['path'] },
  ],
};
