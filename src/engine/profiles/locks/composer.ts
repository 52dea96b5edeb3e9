// Source: "Resolving merge conflicts" and `composer update` in Composer's documentation. With `--lock`, no version changes.
import { ONE_SECTION, type Profile } from '../profile';
import { RECORD } from './lock';

export const COMPOSER_LOCK: Profile = {
  name: 'composer-lock',
  title: 'Composer lock file',
  files: ['composer.lock'],
  keys: [{ 'content-hash': '*', 'packages-dev': '*' }],
  rules: [
    { paths: ['packages', 'packages-dev'], identity: ['name'], ...ONE_SECTION },
    { paths: ['packages.*', 'packages-dev.*'], ...RECORD },
    { paths: ['content-hash', 'plugin-api-version'], generated: true },
  ],
  lock: {
    manifest: 'composer.json',
    command: ['composer', 'update', '--lock', '--no-install', '--no-scripts', '--no-plugins'],
    stamp: ['content-hash'],
  },
};
