// Undoing one change of a comparison in the file on its right.
import { KeywiseError } from '../../engine/api';
import { documentOf, isWritable, readText } from '../workspace/files';
import { replaceInEditor, writeText } from '../workspace/write';
import type { MergeDocument } from './document';
import type { Inputs } from './load';

export interface Revert {
  readonly path: string;
  readonly before: string;
  readonly after: string;
}

/** A right in another format is shown converted, so its own text is not at hand. */
export const canRevert = ({ left, right }: Inputs): boolean =>
  right.uri !== undefined && isWritable(right.uri) && right.format === left.format;

export async function revert(document: MergeDocument, id?: string): Promise<void> {
  const inputs = (await document.whenReady()) ? document.prepared?.inputs : undefined;
  const reverted = inputs && canRevert(inputs) ? await document.engine.call('reverted', id) : undefined;
  if (!inputs || !reverted) return;
  const step = { path: reverted.path, before: inputs.right.text, after: reverted.text };
  await replaceRight(document, step.before, step.after);
  document.reverts.push(step);
  await document.reload(true);
}

export async function undoRevert(document: MergeDocument): Promise<void> {
  const step = document.reverts.at(-1);
  if (!step) return;
  await replaceRight(document, step.after, step.before);
  document.reverts.pop();
  await document.reload(true);
}

/** An unsaved editor gets the text, and stays unsaved. */
async function replaceRight({ prepared }: MergeDocument, expected: string, text: string): Promise<void> {
  const { uri, name = '', encoding = 'utf-8' } = prepared?.inputs.right ?? {};
  if (!uri || (await readText(uri)).text !== expected)
    throw new KeywiseError('file', 'it has changed in the meantime, so it was left as it is', { file: name });
  const editor = documentOf(uri);
  await (editor?.isDirty ? replaceInEditor(editor, text) : writeText(uri, text, encoding));
}
