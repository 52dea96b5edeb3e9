import * as vscode from 'vscode';
import { encode, encodingTitle, isUnicode, KeywiseError, type Encoding } from '../../engine/api';
import { writeAtomically } from '../../node/atomic-write';
import { fileError } from '../../node/file-errors';
import { ask } from '../messages';
import { documentOf, isSame, shownName } from './files';

export async function replaceInEditor(document: vscode.TextDocument, text: string): Promise<void> {
  const edit = new vscode.WorkspaceEdit();
  edit.replace(document.uri, new vscode.Range(0, 0, document.lineCount, 0), text.replace(/^\uFEFF/, ''));
  if (!(await vscode.workspace.applyEdit(edit)))
    throw new KeywiseError('file', 'its editor refused the change', { file: shownName(document.uri) });
}

async function encodeOrAsk(text: string, encoding: Encoding, name: string): Promise<Uint8Array> {
  try {
    return encode(text, encoding, name);
  } catch (error) {
    if (!(error instanceof KeywiseError) || isUnicode(encoding)) throw error;
    await ask(
      `${name} cannot be saved as ${encodingTitle(encoding)}.`,
      `Line ${error.line} has a character that this encoding lacks.`,
      'Save as UTF-8',
    );
    return encode(text, 'utf-8', name);
  }
}

/** Writes the exact bytes, past any formatter. An unsaved editor of the file is reverted to them, so ask first. */
export async function writeText(uri: vscode.Uri, text: string, encoding: Encoding): Promise<void> {
  if (uri.scheme === 'untitled') return replaceInEditor(await vscode.workspace.openTextDocument(uri), text);
  const name = shownName(uri);
  const bytes = await encodeOrAsk(text, encoding, name);
  try {
    await (uri.scheme === 'file'
      ? writeAtomically(uri.fsPath, bytes, name)
      : vscode.workspace.fs.writeFile(uri, bytes));
  } catch (error) {
    throw fileError(error, name, 'write');
  }
  const document = documentOf(uri);
  if (!document?.isDirty) return;
  // VS Code reverts only the active editor.
  await vscode.window.showTextDocument(document);
  if (isSame(vscode.window.activeTextEditor?.document.uri, uri))
    await vscode.commands.executeCommand('workbench.action.files.revert');
}
