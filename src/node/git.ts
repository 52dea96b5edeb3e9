import { execFile } from 'node:child_process';
import { realpath } from 'node:fs/promises';
import { basename, dirname, join, relative, sep } from 'node:path';
import { KeywiseError } from '../engine/api';

export interface GitOutput {
  readonly status: number;
  readonly stdout: Buffer;
  readonly stderr: string;
}

/** Runs git without a shell, and with file names never read as patterns. */
export function runGit(args: readonly string[], cwd: string, executable = 'git'): Promise<GitOutput> {
  const env = { ...process.env, GIT_LITERAL_PATHSPECS: '1', GIT_OPTIONAL_LOCKS: '0' };
  return new Promise((resolve, reject) => {
    execFile(executable, args, { cwd, env, encoding: 'buffer', maxBuffer: 2 ** 30 }, (error, stdout, stderr) => {
      if (error && typeof error.code !== 'number')
        reject(new KeywiseError('unsupported', `git could not be run (${error.code ?? error.signal})`));
      else resolve({ status: Number(error?.code ?? 0), stdout, stderr: stderr.toString().trim() });
    });
  });
}

/** A working tree. Its files are named relative to its root, with forward slashes. */
export class Repository {
  private constructor(
    readonly root: string,
    readonly executable?: string,
  ) {}

  static async around(folder: string, executable?: string): Promise<Repository | undefined> {
    const { status, stdout } = await runGit(['rev-parse', '--show-toplevel'], folder, executable);
    return status === 0 ? new Repository(stdout.toString().replace(/\r?\n$/, ''), executable) : undefined;
  }

  /** Throws with git's own message if it fails. */
  async run(...args: string[]): Promise<Buffer> {
    const { status, stdout, stderr } = await runGit(args, this.root, this.executable);
    if (status !== 0) throw new KeywiseError('unsupported', `git ${args[0]} failed: ${stderr}`);
    return stdout;
  }

  /** The output without its last line end, or nothing if git fails or prints nothing. */
  async ask(...args: string[]): Promise<string | undefined> {
    const { status, stdout } = await runGit(args, this.root, this.executable);
    return status === 0 ? stdout.toString().trimEnd() || undefined : undefined;
  }

  async nameOf(file: string): Promise<string> {
    const folder = await realpath(dirname(file)).catch(() => dirname(file));
    return relative(await realpath(this.root), join(folder, basename(file)))
      .split(sep)
      .join('/');
  }

  pathOf(name: string): string {
    return join(this.root, name);
  }

  async stage(name: string): Promise<void> {
    await this.run('add', '--', name);
  }
}
