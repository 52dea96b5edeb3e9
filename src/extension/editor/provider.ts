import * as vscode from 'vscode';
import { isViewMessage } from '../../session/messages';
import type { ViewMessage } from '../../session/protocol';
import { inform, showFailure } from '../messages';
import { isSame, nameOf } from '../workspace/files';
import { perform } from './actions';
import { MergeDocument } from './document';
import { pageFor } from './page';
import type { Previews } from './preview';
import { openMerge } from './request';
import { save } from './save';

// File watchers miss files outside the workspace and some file systems. Asking works everywhere.
const CHECK_INTERVAL = 1000;

const savesByItself = (uri: vscode.Uri): boolean =>
  vscode.workspace.getConfiguration('files', uri).get('autoSave', 'off') !== 'off';

export class MergeEditorProvider implements vscode.CustomEditorProvider<MergeDocument> {
  private readonly edits = new vscode.EventEmitter<vscode.CustomDocumentEditEvent<MergeDocument>>();
  readonly onDidChangeCustomDocument = this.edits.event;
  private readonly documents = new Set<MergeDocument>();

  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly previews: Previews,
  ) {}

  get active(): MergeDocument | undefined {
    const input = vscode.window.tabGroups.activeTabGroup.activeTab?.input;
    return input instanceof vscode.TabInputCustom
      ? [...this.documents].find(({ uri }) => isSame(uri, input.uri))
      : undefined;
  }

  openCustomDocument(uri: vscode.Uri): MergeDocument {
    const document = new MergeDocument(uri, this.context.globalStorageUri);
    this.documents.add(document);
    document.onEdit((edit) => this.edits.fire({ document, ...edit }));
    const settings = vscode.workspace.onDidChangeConfiguration(
      (event) => event.affectsConfiguration('keywise') && document.reload(false),
    );
    document.onDidDispose(() => {
      settings.dispose();
      this.documents.delete(document);
      afterClosing(document).catch(showFailure);
    });
    return document;
  }

  resolveCustomEditor(document: MergeDocument, panel: vscode.WebviewPanel): void {
    const { webview } = panel;
    const dist = vscode.Uri.joinPath(this.context.extensionUri, 'dist');
    webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [dist] };
    webview.html = pageFor(webview, dist);
    const posting = document.onMessage((message) => void webview.postMessage(message));
    const receiving = webview.onDidReceiveMessage(
      (message: unknown) => isViewMessage(message) && this.receive(document, message).catch(showFailure),
    );
    const checking = setInterval(() => {
      if (panel.visible) document.checkFiles().catch(showFailure);
    }, CHECK_INTERVAL);
    panel.onDidDispose(() => {
      clearInterval(checking);
      vscode.Disposable.from(posting, receiving).dispose();
    });
  }

  private async receive(document: MergeDocument, message: ViewMessage): Promise<void> {
    if (message.type === 'ready') document.postStatus();
    else if (message.type === 'viewport') await document.setViewport(message.viewport);
    else if (message.type === 'check')
      document.post({
        type: 'checked',
        text: message.text,
        problem: await document.engine.call('check', message.id, message.text),
      });
    else await perform(document, message, this.previews);
  }

  // VS Code does not say who asks for a save. Under Auto Save it may be the timer, so only the choices are kept;
  // the Save button and its key go through a command of their own.
  async saveCustomDocument(document: MergeDocument): Promise<void> {
    await (document.isSaved || savesByItself(document.uri) ? document.stored.flush() : save(document));
  }

  saveCustomDocumentAs(document: MergeDocument, destination: vscode.Uri): Promise<void> {
    return save(document, destination);
  }

  revertCustomDocument(document: MergeDocument): Promise<void> {
    return document.revert();
  }

  async backupCustomDocument(document: MergeDocument): Promise<vscode.CustomDocumentBackup> {
    await document.stored.flush();
    return { id: document.uri.toString(), delete: () => undefined };
  }
}

async function afterClosing(document: MergeDocument): Promise<void> {
  if (document.stored.savedTo !== undefined) return document.discardChoices();
  if (document.stored.choices.size === 0) return;
  if (await inform(`The result of ${nameOf(document.uri)} was not saved. Your choices are kept.`, 'Reopen'))
    await openMerge(document.request);
}
