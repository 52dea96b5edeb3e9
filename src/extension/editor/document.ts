import * as vscode from 'vscode';
import { KeywiseError, messageOf } from '../../engine/errors';
import { mergeInputOf } from '../../engine/merge';
import { presentIn } from '../../engine/sides';
import type { Format } from '../../engine/syntax/format';
import type { Delta } from '../../session/choice-store';
import type { Action, Display, HostMessage, Notice, Status, Viewport } from '../../session/protocol';
import { plural } from '../../engine/text/plural';
import { EngineThread } from '../engine-thread';
import { isCancellation, showFailure } from '../messages';
import { shownName } from '../workspace/files';
import { OPTION_NAMES, valueOfOption } from '../workspace/options';
import type { Drift } from '../workspace/snapshots';
import { Loader, type Prepared } from './loader';
import { requestOf, type MergeRequest } from './request';
import { StoredMerge, type Setup } from './stored-merge';

const SHOWN_WARNINGS = 3;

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
  private mergeFormat?: Format;
  private viewport?: Viewport;
  private loading = Promise.resolve();
  private readonly messages = new vscode.EventEmitter<HostMessage>();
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
      this.notices = [
        ...this.loader.notices,
        ...this.noticesFor(
          [...presentIn(prepared.inputs).flatMap(({ warning }) => warning ?? []), ...warnings],
          dormant,
          isFirst,
        ),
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

  private noticesFor(warnings: readonly string[], dormant: number, isFirst: boolean): Notice[] {
    const more = warnings.length > SHOWN_WARNINGS ? [plural(warnings.length - SHOWN_WARNINGS, 'more warning')] : [];
    const notices = [...warnings.slice(0, SHOWN_WARNINGS), ...more].map((text): Notice => ({
      severity: 'warning',
      text,
    }));
    const restored = this.stored.choices.size - dormant;
    if (isFirst && restored > 0)
      notices.push({
        severity: 'info',
        text: `Restored ${plural(restored, 'choice')} that you made earlier.`,
        button: { label: 'Start over', command: 'discard' },
      });
    if (dormant > 0)
      notices.push({
        severity: 'info',
        text: `${plural(dormant, 'earlier choice')} ${dormant === 1 ? 'does' : 'do'} not apply to the merge as it is now.`,
      });
    return notices;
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
    this.stored.clear();
    await this.stored.flush();
  }

  private changed(): void {
    const wasSaved = this.isSaved;
    this.isSaved = false;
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

  post(message: HostMessage): void {
    this.messages.fire(message);
  }

  postStatus(): void {
    const { phase, prepared, output, request } = this;
    const titleOf = (input: Prepared['inputs']['base']): Status['titles']['left'] => {
      const converted =
        input && this.mergeFormat && input.format !== this.mergeFormat ? ` (as ${this.mergeFormat.toUpperCase()})` : '';
      return (
        input && {
          label: input.label,
          file: ('conflicted' in request ? shownName(request.conflicted) : input.name) + converted,
        }
      );
    };
    const titles = {
      left: titleOf(prepared?.inputs.left),
      right: titleOf(prepared?.inputs.right),
      base: titleOf(prepared?.inputs.base),
      result: { file: output ? shownName(output) : 'not saved yet' },
    };
    const options = OPTION_NAMES.flatMap((name) =>
      prepared && name in prepared.chosen ? [`${name}: ${valueOfOption(prepared.chosen, name)}`] : [],
    );
    const notices = phase === 'failed' ? [this.failureNotice()] : [...this.drifts.map(driftNotice), ...this.notices];
    this.post({ type: 'status', status: { phase, titles, notices, options, saveAsks: !output, saved: this.isSaved } });
  }

  private failureNotice(): Notice {
    const { failure } = this;
    if (isCancellation(failure)) return { severity: 'info', text: 'The merge was cancelled.' };
    const isPlaced = failure instanceof KeywiseError && failure.line !== undefined;
    return {
      severity: 'error',
      text: messageOf(failure),
      button: isPlaced ? { label: 'Go to error', command: 'showError' } : undefined,
    };
  }

  dispose(): void {
    this.engine.dispose();
    this.disposal.fire();
    for (const emitter of [this.messages, this.edits, this.results, this.disposal]) emitter.dispose();
  }
}

function driftNotice({ uri, isGone }: Drift): Notice {
  const text = `${shownName(uri)} ${isGone ? 'is gone' : 'has changed'} since this merge was opened. Reloading keeps your choices.`;
  return { severity: 'warning', text, button: { label: 'Reload', command: 'reload' } };
}
