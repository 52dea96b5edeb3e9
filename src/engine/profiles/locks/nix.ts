// Source: `nix flake lock` in the Nix manual. It adds what is missing, and updates no input that is locked.
import type { Profile } from '../profile';
import { RECORD } from './lock';

export const NIX_LOCK: Profile = {
  name: 'nix-lock',
  title: 'Nix lock file',
  files: ['flake.lock'],
  keys: [{ root: 'root', 'nodes.*.locked.narHash': '*' }],
  rules: [
    { paths: ['nodes.*'], ...RECORD },
    { paths: ['nodes.root'], whole: false },
  ],
  lock: { manifest: 'flake.nix', command: ['nix', 'flake', 'lock'], references: 'nix' },
};
