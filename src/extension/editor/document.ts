import * as vscode from 'vscode';
import { mergeInputOf, presentIn, type FormatName } from '../../engine/api';
import type { Delta } from '../../session/choices/choice-store';
import type { Action, Display, ExtensionMessage, Notice, Status, Viewport } from '../../session/protocol';
import { EngineThread } from '../engine-thread';
import { cancel, isCancellation, showFailure } from '../messages';
import { formatOf, readText } from '../workspace/files';
import { OPTION_NAMES, valueOfOption } from '../workspace/options';
import type { Drift } from '../workspace/snapshots';
import { Loader, type Prepared } from './loader';
import { requestOf, type MergeRequest } from './request';
import { choiceNotices, driftNotice, failureNotice, savedBeforeNotice, titlesOf, warningNotices } from './status';
import { StoredMerge, type MergeState, type Setup } from './stored-merge';

export type Edit = Omit<vscode.CustomDocumentEditEvent, 'document'>;

/** One merge tab: its inputs, its engine thread and its stored choices. It tells the view what to show. */
export class MergeDocument implements vscode.CustomDocument {
  readonly request: MergeRequest;
  readonly engine = new EngineThread();
  readonly loader: Loader;
  readonly stored: StoredMerge;
  prepared?: Prepared;
  failure?: unknown;
  display: Display;
  /** Where Save writes without asking. */
  output?: vscode.Uri;
  /** The result, as it is now, has been written. */
  isSaved = false;

  private phase: Status['phase'] = 'loading';
  private notices: Notice[] = [];
  private drifts: readonly Drift[] = [];
  private mergeFormat?: FormatName;
  private lastSaved?: MergeState;
  private viewport?: Viewport;
  private loading = Promise.resolve();
  private readonly messages = new vscode.EventEmitter<ExtensionMessage>();
  private readonly edits = new vscode.EventEmitter<Edit>();
  private readonly results = new vscode.EventEmitter<void>();
  private readonly disposal = new vscode.EventEmitter<void>();
  readonly onMessage = this.messages.event;
  readonly onEdit = this.edits.event;
  readonly onDidChangeResult = this.results.event;
  readonly onDidDispose = this.disposal.event;

  constructor(
    readonly uri: vscode.Uri,
    storage: vscode.Uri,
  ) {
    this.request = requestOf(uri);
    this.output = 'conflicted' in this.request ? this.request.conflicted : this.request.output;
    this.loader = new Loader(this.request, this.engine);
    this.stored = StoredMerge.for(storage, uri);
    const wrap = vscode.workspace.getConfiguration('keywise').get('view.wrapLines', true);
    this.display = { show: 'changes', filter: '', base: false, wrap };
    this.loading = this.stored
      .load()
      .then(undefined, showFailure)
      .then(() => this.load(true));
  }

  /** Resolves to whether there is a merge to act on. */
  async whenReady(): Promise<boolean> {
    await this.loading;
    return this.phase === 'ready';
  }

  /** Plans the merge anew. With `reads`, from the files as they are now. */
  reload(reads: boolean): Promise<void> {
    return (this.loading = this.loading.then(() => {
      if (reads) this.loader.forget();
      return this.load(false);
    }));
  }

  private async load(isFirst: boolean): Promise<void> {
    const { engine, stored } = this;
    Object.assign(this, { phase: 'loading', failure: undefined, notices: [], drifts: [], isSaved: false });
    this.postStatus();
    try {
      const prepared = (this.prepared = await this.loader.prepare(stored.setup));
      const { swapped } = stored.setup;
      await engine.call('open', {
        input: mergeInputOf(prepared.inputs),
        options: prepared.options,
        swapped,
        choices: stored.choices,
        display: this.display,
      });
      const { warnings, dormant, format } = await engine.call('remarks');
      this.mergeFormat = format;
      const savedTo = stored.savedTo === undefined ? undefined : vscode.Uri.parse(stored.savedTo);
      if (savedTo) await this.recognizeResult(savedTo);
      await this.loader.confirm(this.isSaved);
      this.notices = [
        ...this.loader.notices,
        ...warningNotices([...presentIn(prepared.inputs).flatMap(({ warning }) => warning ?? []), ...warnings]),
        ...(isFirst && savedTo && !this.isSaved
          ? [savedBeforeNotice(savedTo)]
          : choiceNotices(isFirst && !this.isSaved ? stored.choices.size - dormant : 0, dormant)),
      ];
      this.phase = 'ready';
      await this.postFrame();
      this.results.fire();
    } catch (error) {
      this.phase = 'failed';
      this.failure = error;
    }
    this.postStatus();
  }

  /** After a reload of the window, the result may be in its file already. */
  private async recognizeResult(file: vscode.Uri): Promise<void> {
    const written = await readText(file).catch(() => undefined);
    const result =
      written &&
      (await this.engine
        .call('result', formatOf(file))
        .catch((error: unknown) => (isCancellation(error) ? cancel() : undefined)));
    if (written && written.text === result?.text) this.markSaved(file, written.text);
    else this.stored.savedTo = undefined;
  }

  markSaved(output: vscode.Uri, text: string): void {
    this.loader.snapshots.remember(output, text);
    this.output = output;
    this.isSaved = true;
    this.stored.savedTo = output.toString();
    this.lastSaved = this.stored.state;
    this.stored.flush().catch(showFailure);
  }

  /** Goes back to the choices of the last save, or to none. */
  async revert(): Promise<void> {
    this.stored.restore(this.lastSaved);
    await this.stored.flush();
    void this.reload(false);
  }

  async act(action: Action): Promise<void> {
    if (!(await this.whenReady())) return;
    if (action.type === 'display') this.display = { ...this.display, ...action.display };
    const reacting = this.engine.call('act', action);
    const [{ delta, popup }] = await Promise.all([reacting, this.postFrame()]);
    if (popup) this.post({ type: 'popup', popup });
    if (!delta) return;
    this.stored.apply(delta, 'after');
    this.changed();
    this.edits.fire({
      label: 'Merge choice',
      undo: () => this.replay(delta, 'before'),
      redo: () => this.replay(delta, 'after'),
    });
  }

  private async replay(delta: Delta, direction: 'before' | 'after'): Promise<void> {
    const isReady = await this.whenReady();
    this.stored.apply(delta, direction);
    if (isReady) await Promise.all([this.engine.call('replay', delta, direction), this.postFrame()]);
    this.changed();
  }

  /** Changes the options or swaps the sides, as one step that can be undone. */
  async setUp(label: string, setup: Setup): Promise<void> {
    const before = this.stored.setup;
    const apply = async (own: Setup): Promise<void> => {
      this.stored.setup = own;
      this.changed();
      await this.reload(false);
    };
    this.edits.fire({ label, undo: () => apply(before), redo: () => apply(setup) });
    await apply(setup);
  }

  async discardChoices(): Promise<void> {
    this.stored.restore();
    await this.stored.flush();
  }

  private changed(): void {
    const wasSaved = this.isSaved;
    this.isSaved = false;
    this.stored.savedTo = undefined;
    this.stored.flush().catch(showFailure);
    this.results.fire();
    if (wasSaved) this.postStatus();
  }

  /** Looks for files that have changed since they were read. A merge that failed tries again by itself. */
  async checkFiles(thoroughly = false): Promise<readonly Drift[]> {
    const { snapshots } = this.loader;
    const drifts = this.phase === 'loading' ? [] : await snapshots.drifted(thoroughly);
    if (snapshots !== this.loader.snapshots || JSON.stringify(drifts) === JSON.stringify(this.drifts)) return drifts;
    this.drifts = drifts;
    if (this.phase === 'failed' && !isCancellation(this.failure)) await this.reload(true);
    else this.postStatus();
    return drifts;
  }

  dismissNotices(): void {
    this.notices = [];
    this.loader.notices = [];
    this.postStatus();
  }

  async setViewport(viewport: Viewport): Promise<void> {
    this.viewport = viewport;
    if (this.phase === 'ready') await this.postFrame();
  }

  private async postFrame(): Promise<void> {
    const frame = this.viewport && (await this.engine.call('frame', this.viewport));
    if (frame) this.post({ type: 'frame', frame });
  }

  post(message: ExtensionMessage): void {
    this.messages.fire(message);
  }

  postStatus(): void {
    const { phase, prepared, output, request } = this;
    const { chosen } = this.loader;
    const titles = titlesOf(request, prepared?.inputs, this.mergeFormat, output);
    const options = OPTION_NAMES.flatMap((name) => (name in chosen ? [`${name}: ${valueOfOption(chosen, name)}`] : []));
    const notices =
      phase === 'failed' ? [failureNotice(this.failure)] : [...this.drifts.map(driftNotice), ...this.notices];
    this.post({ type: 'status', status: { phase, titles, notices, options, saveAsks: !output, saved: this.isSaved } });
  }

  dispose(): void {
    this.engine.dispose();
    this.disposal.fire();
    for (const emitter of [this.messages, this.edits, this.results, this.disposal]) emitter.dispose();
  }
}
