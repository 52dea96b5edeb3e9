import type * as vscode from 'vscode';
import type { Repository } from '../../node/git';
import { fromMarkers, lookUp, readConflict, type GitConflict, type Listed } from '../../node/git-conflict';
import { decoderFor } from './encodings';
import { documentOf, readText, shownName, unsavedText } from './files';

/** A conflicted file as the person sees it: with an unsaved editor's text, and in that editor's encoding. */
export async function readConflictAt(
  uri: vscode.Uri,
  repository?: Repository,
): Promise<GitConflict & { listed?: Listed }> {
  const shownAs = shownName(uri);
  if (uri.scheme !== 'file') return fromMarkers(await readText(uri), shownAs);
  const [listed] = repository ? await lookUp(repository, [uri.fsPath]) : [];
  const decode = decoderFor(uri, documentOf(uri));
  return { ...(await readConflict({ file: uri.fsPath, shownAs, listed, decode, unsaved: unsavedText(uri) })), listed };
}
