import { createHash } from 'node:crypto';
import type * as vscode from 'vscode';
import { documentOf, readText, statOf } from './files';

interface Snapshot {
  readonly uri: vscode.Uri;
  /** None for a file that is not there. */
  readonly content?: string;
  stamp?: string;
  current?: string;
}

export interface Drift {
  readonly uri: vscode.Uri;
  readonly isGone: boolean;
}

// An editor's text lacks the mark and has one kind of line end, so neither counts.
const hashOf = (text: string): string =>
  createHash('sha256')
    .update(text.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n'))
    .digest('hex');

const contentOf = (uri: vscode.Uri): Promise<string | undefined> =>
  readText(uri).then(
    ({ text }) => hashOf(text),
    () => undefined,
  );

/** Remembers what files held when they were read, to notice when they hold something else. */
export class Snapshots {
  private readonly known = new Map<string, Snapshot>();

  remember(uri: vscode.Uri, text: string): void {
    this.known.set(uri.toString(), { uri, content: hashOf(text) });
  }

  async rememberAsItIs(uri: vscode.Uri): Promise<void> {
    if (!this.known.has(uri.toString())) this.known.set(uri.toString(), { uri, content: await contentOf(uri) });
  }

  /** Unless `thoroughly`, a file is read again only if its size, time or editor has changed. */
  async drifted(thoroughly = false): Promise<Drift[]> {
    const drifts: Drift[] = [];
    for (const snapshot of this.known.values()) {
      const { uri } = snapshot;
      const [stat, document] = [await statOf(uri).catch(() => undefined), documentOf(uri)];
      const stamp = [stat?.mtime, stat?.size, document?.version, document?.isDirty].join();
      if (thoroughly || stamp !== snapshot.stamp) Object.assign(snapshot, { stamp, current: await contentOf(uri) });
      if (snapshot.current !== snapshot.content) drifts.push({ uri, isGone: !stat && snapshot.current === undefined });
    }
    return drifts;
  }
}
