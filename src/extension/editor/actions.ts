import * as vscode from 'vscode';
import { KeywiseError, presentIn, type Rule } from '../../engine/api';
import type { Action, ExtensionCommand } from '../../session/protocol';
import { goTo, inform } from '../messages';
import { shownName } from '../workspace/files';
import { addRule } from '../workspace/rules';
import type { MergeDocument } from './document';
import { pickOption } from './option-picker';
import type { Previews } from './preview';
import { save } from './save';
import { openInMergeEditor, openNext, stageResult } from './staging';

/** Carries out what a person asked for, in the view or by a command. */
export async function perform(document: MergeDocument, action: Action, previews: Previews): Promise<void> {
  if (action.type === 'command') return runCommand(document, action.command, previews);
  if (action.type !== 'rule') return document.act(action);

  const path = await document.engine.call('patternOf', action.id);
  if (path === undefined || typeof action.choice === 'object') return;
  const { loader, stored } = document;
  const rule = loader.oriented({ path, resolve: action.choice as Rule['resolve'] }, stored.setup);
  const rulesFile = await addRule(loader.anchor(stored.setup), rule);
  await document.act({ type: 'reset', id: action.id });
  await document.reload(false);
  void inform(`Added a rule for ${path} to ${shownName(rulesFile)}.`, 'Open Rules').then((button) =>
    button ? vscode.window.showTextDocument(rulesFile) : undefined,
  );
}

export async function saveAndMarkClean(document: MergeDocument, where?: vscode.Uri | 'ask'): Promise<void> {
  await save(document, where);
  await vscode.workspace.save(document.uri);
}

async function runCommand(document: MergeDocument, command: ExtensionCommand, previews: Previews): Promise<void> {
  const { stored, prepared, failure } = document;
  switch (command) {
    case 'save':
      return saveAndMarkClean(document);
    case 'stage':
      if (!document.written) await saveAndMarkClean(document, document.conflicted);
      return stageResult(document);
    case 'next':
      return openNext(document);
    case 'mergeEditor':
      return document.conflicted && openInMergeEditor(document.conflicted);
    case 'preview':
      return previews.compare(document);
    case 'swap':
      return document.setUp('Swap sides', { ...stored.setup, swapped: !stored.setup.swapped });
    case 'options': {
      const picked = await pickOption(document.loader.chosen, prepared?.inputs.base !== undefined);
      return document.setUp('Merge option', { ...stored.setup, options: { ...stored.setup.options, ...picked } });
    }
    case 'reload':
      return document.reload(true);
    case 'discard':
      await document.discardChoices();
      return document.reload(false);
    case 'dismiss':
      return document.dismissNotices();
    case 'cancel':
      return document.engine.dispose();
    case 'showError': {
      if (!(failure instanceof KeywiseError)) return;
      const input = presentIn(prepared?.inputs ?? {}).find(({ name }) => name === failure.file);
      const uri = input ? previews.of(document, input) : document.loader.files.get(failure.file ?? '');
      if (uri) await goTo(uri, failure.line, failure.column);
    }
  }
}
