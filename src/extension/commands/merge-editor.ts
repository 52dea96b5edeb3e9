import * as vscode from 'vscode';
import { isAsMergeEditorStarts } from '../../node/git-edits';
import { isSame, toUri, unsavedText } from '../workspace/files';
import { repositoryOf } from '../workspace/git';
import { readConflictAt } from '../workspace/read-conflict';

// The API names no type for this tab yet, but its input has the file as `result`.
function fileInMergeEditor(): vscode.Uri | undefined {
  const input: unknown = vscode.window.tabGroups.activeTabGroup.activeTab?.input;
  return typeof input === 'object' && input !== null && 'result' in input ? toUri(input.result) : undefined;
}

/**
 * Closes VS Code's own merge editor if it is active and nothing was done in it, and gives its file.
 * Left open, it would hold that file with unsaved changes that nobody made.
 */
export async function leaveMergeEditor(wanted?: vscode.Uri): Promise<vscode.Uri | undefined> {
  const file = fileInMergeEditor();
  const repository = file && isSame(file, wanted ?? file) ? await repositoryOf(file) : undefined;
  if (!file || !repository) return undefined;
  const unsaved = unsavedText(file);
  const { index, working } = await readConflictAt(file, repository);
  const isUntouched = index && working && (await isAsMergeEditorStarts(repository, working.text, index));
  if (!isUntouched || !isSame(fileInMergeEditor(), file) || unsavedText(file) !== unsaved) return undefined;
  await vscode.commands.executeCommand('workbench.action.revertAndCloseActiveEditor');
  return file;
}
