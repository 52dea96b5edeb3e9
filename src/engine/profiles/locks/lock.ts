/** What makes a profile that of a lock file. */
export interface Lock {
  /** The file beside it, from which it is made. */
  readonly manifest: string;
  /** Regenerates it in its folder, with install scripts off where the tool has any. No word needs quotes in a shell. */
  readonly command: readonly string[];
  /** Whose way of referring to packages it has, where Keywise can check that. */
  readonly references?: 'npm' | 'pnpm' | 'yarn' | 'nix';
  /** The keys down to its hash of the manifest. */
  readonly stamp?: readonly string[];
}

export const RECORD = { whole: true, why: 'a version, its address and its hash go together' } as const;
