// A merge tab has no file behind it. Its URI says what to merge, so that VS Code can reopen it.
import * as vscode from 'vscode';
import { KeywiseError } from '../../engine/api';
import { nameOf, toUri } from '../workspace/files';

export const SCHEME = 'keywise-merge';
export const VIEW_TYPE = 'keywise.merge';

export interface FilesRequest {
  readonly left: vscode.Uri;
  readonly right: vscode.Uri;
  readonly base?: vscode.Uri;
  readonly output?: vscode.Uri;
}

export interface ConflictRequest {
  readonly conflicted: vscode.Uri;
}

export type MergeRequest = FilesRequest | ConflictRequest;

function uriOf(request: MergeRequest): vscode.Uri {
  const title =
    'conflicted' in request
      ? `Merge: ${nameOf(request.conflicted)}`
      : `${nameOf(request.left)} ↔ ${nameOf(request.right)}`;
  const files = Object.entries(request as object).flatMap(([role, uri]: [string, vscode.Uri | undefined]) =>
    uri ? [[role, uri.toString()]] : [],
  );
  return vscode.Uri.from({ scheme: SCHEME, path: `/${title}`, query: new URLSearchParams(files.sort()).toString() });
}

export function requestOf(uri: vscode.Uri): MergeRequest {
  const query = new URLSearchParams(uri.query);
  const [conflicted, left, right, base, output] = ['conflicted', 'left', 'right', 'base', 'output'].map((role) =>
    toUri(query.get(role)),
  );
  if (conflicted) return { conflicted };
  if (left && right) return { left, right, base, output };
  throw new KeywiseError('option', 'This editor shows a merge, not a file. Use "Keywise: Merge Files…".');
}

export async function openMerge(request: MergeRequest): Promise<void> {
  await vscode.commands.executeCommand('vscode.openWith', uriOf(request), VIEW_TYPE, { preview: false });
}
