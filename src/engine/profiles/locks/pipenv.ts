// Source: Pipfile.lock and `pipenv lock` in Pipenv's documentation. Each top-level key but `_meta` is a group of packages.
import type { Profile } from '../profile';
import { RECORD } from './lock';

export const PIPENV_LOCK: Profile = {
  name: 'pipenv-lock',
  title: 'Pipenv lock file',
  files: ['Pipfile.lock'],
  keys: [{ '_meta.pipfile-spec': '*' }],
  rules: [
    { paths: ['*.*'], ...RECORD },
    { paths: ['_meta.*'], whole: false },
    { paths: ['_meta.hash.*'], generated: true },
  ],
  lock: { manifest: 'Pipfile', command: ['pipenv', 'lock'], stamp: ['_meta', 'hash'] },
};
