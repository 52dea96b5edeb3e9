// What follows the saving of a git conflict: staging it, and going on to the next.
import * as vscode from 'vscode';
import { findConflictMarkers, KeywiseError, presentIn } from '../../engine/api';
import { withEngine, type EngineThread } from '../engine-thread';
import { inform } from '../messages';
import { isSame, readText, shownName } from '../workspace/files';
import { conflictedFiles, stage, type Written } from '../workspace/git';
import type { MergeDocument } from './document';
import { loadConflict } from './load';
import { openMerge, tabsOf } from './request';

/** `written` may be from an old notice, so it must still be the merge's result. */
export async function stageResult(document: MergeDocument, written = document.written): Promise<void> {
  if (!written || written !== document.written || !isSame(written.uri, document.conflicted))
    throw new KeywiseError('file', 'this is no longer the result of the merge, so nothing was staged', {
      file: shownName(written?.uri ?? document.uri),
    });
  const gaps = document.isRegenerated ? 0 : (await document.engine.call('summary')).lock?.gaps;
  if (gaps)
    throw new KeywiseError('file', 'it must be regenerated first, so nothing was staged', {
      file: shownName(written.uri),
    });
  await stage([written]);
  document.staged = written;
  document.postStatus();
}

export async function offerStaging(document: MergeDocument, written: Written): Promise<void> {
  const hasNext = (await unsettledAfter(written.uri)).length > 0;
  const answer = await inform(
    `Saved ${shownName(written.uri)}.`,
    ...(hasNext ? ['Stage and Open Next', 'Stage', 'Open Next'] : ['Stage']),
  );
  if (answer?.startsWith('Stage')) await stageResult(document, written);
  if (answer) await (answer === 'Stage' ? closeIfDone(document) : openNext(document));
}

// Staging removes the versions that the tab would need to open again.
async function closeIfDone(document: MergeDocument): Promise<void> {
  // A merge that failed may be trying again just now, because its file changed.
  if (document.isStaged || !(await document.whenReady())) await vscode.window.tabGroups.close(tabsOf(document.uri));
}

/** Opens the next conflicted file that can be merged by key, and passes over those that cannot. */
export async function openNext(document: MergeDocument): Promise<void> {
  const files = await unsettledAfter(document.conflicted);
  const next = await withEngine('Looking for the next conflict', async (engine) => {
    for (const file of files) if (await canMerge(file, engine)) return file;
    return undefined;
  });
  await closeIfDone(document);
  if (next) return openMerge({ conflicted: next });
  if (files.length === 0) return void inform('No other JSON or YAML file has a conflict left.');
  const rest = `Keywise cannot read ${files.map(shownName).join(', ')}.`;
  void inform(rest, 'Open in Merge Editor').then((button) => (button ? openInMergeEditor(files[0]) : undefined));
}

export async function openInMergeEditor(file: vscode.Uri): Promise<void> {
  await vscode.commands.executeCommand('git.openMergeEditor', file);
}

/** From the one after `file`, round to the one before it. Git also lists the files that are settled and not yet staged. */
async function unsettledAfter(file: vscode.Uri | undefined): Promise<vscode.Uri[]> {
  const { mergeable } = await conflictedFiles();
  const name = file?.path ?? '';
  const others = [...mergeable.filter(({ path }) => path > name), ...mergeable.filter(({ path }) => path < name)];
  const unsettled: vscode.Uri[] = [];
  for (const other of others)
    if (findConflictMarkers((await readText(other).catch(() => undefined))?.text ?? '')) unsettled.push(other);
  return unsettled;
}

async function canMerge(file: vscode.Uri, engine: EngineThread): Promise<boolean> {
  try {
    const { original } = await loadConflict(file, engine, {});
    const texts = presentIn(original ?? {}).map(({ text }) => text);
    return original !== undefined && (await engine.call('canRead', texts, original.left.format));
  } catch (error) {
    if (error instanceof KeywiseError) return false;
    throw error;
  }
}
