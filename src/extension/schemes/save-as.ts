// File > Save As browses the scheme of the tab. So that scheme shows the real folders, and is mapped back to them.
import * as vscode from 'vscode';
import { homeOf, requestOf, SCHEME } from '../editor/request';

/** The real file or folder for one in the scheme of `merge`'s tab. */
export const realUriOf = ({ path }: vscode.Uri, merge: vscode.Uri): vscode.Uri =>
  homeOf(requestOf(merge)).with({ path });

export function refuse(): never {
  throw vscode.FileSystemError.NoPermissions();
}

export const UNWATCHED = { dispose: (): void => undefined };

export function registerFoldersForSaveAs(): vscode.Disposable {
  const { fs } = vscode.workspace;
  const real = (uri: vscode.Uri): vscode.Uri => (uri.query ? realUriOf(uri, uri) : vscode.Uri.file(uri.path));
  return vscode.workspace.registerFileSystemProvider(
    SCHEME,
    {
      onDidChangeFile: () => UNWATCHED,
      watch: () => UNWATCHED,
      stat: (uri) => fs.stat(real(uri)),
      readDirectory: (uri) => fs.readDirectory(real(uri)),
      createDirectory: (uri) => fs.createDirectory(real(uri)),
      readFile: refuse,
      writeFile: refuse,
      delete: refuse,
      rename: refuse,
    },
    { isCaseSensitive: true },
  );
}
