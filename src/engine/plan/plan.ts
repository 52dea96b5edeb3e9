import type { Change, Choice, Choices, Slot } from '../slots/change';
import { ChangeLog } from './change-log';
import { betterByLine } from './line-fallback';
import { pairEntries } from '../match/pairing';
import { planBody } from './plan-body';
import { layoutSideOf } from './plan-entry';
import { StreamSlot } from '../slots/branch-slot';
import { GroupSlot } from '../slots/group-slot';
import { Path } from '../paths/path';
import type { Scope } from '../options/scope';
import { repairAnchors } from '../drafts/anchors';
import type { Draft } from '../drafts/draft';
import { layOut, type Layout } from '../render/layout';
import { select } from '../options/selection';
import { mapVersions, presentIn, type Side } from '../core/sides';
import type { Source } from '../syntax/source';
import { followFirst, followReformatting, type Styling } from '../syntax/style';

export interface Sources extends Readonly<Record<Side, Source>> {
  readonly base?: Source;
}

export interface Rendering extends Layout {
  readonly drafts: readonly Draft[];
  /** The conflicts that nothing settles, in the result's order. */
  readonly open: readonly Change[];
}

/** All that can be decided about a merge without a person. It never changes once made; choices are applied when it is rendered. */
export class Plan {
  readonly styling: Styling;
  readonly stream: StreamSlot;
  private readonly log: ChangeLog;
  private readonly root: Path;

  constructor(
    readonly sources: Sources,
    readonly scope: Scope,
    mayMergeByLine = true,
  ) {
    const { left, right, base } = sources;
    this.styling = base ? followReformatting(left, right, base) : followFirst([left, right]);
    this.log = new ChangeLog(scope);
    const streams = { left: left.stream, right: right.stream, base: base?.stream };
    const pairing = pairEntries(streams);
    if (!pairing) throw new Error('documents always pair');
    this.root = Path.stream(
      presentIn(mapVersions(streams, ({ size }) => size)).some((size) => size > 1) || pairing.leftToRight[0] !== 0,
    );
    this.stream = new StreamSlot(
      planBody(
        { hasBase: base !== undefined, scope, log: this.log },
        streams,
        pairing,
        this.root,
        layoutSideOf(streams),
      ),
    );

    const byLine =
      base &&
      mayMergeByLine &&
      !scope.selects &&
      betterByLine({ left, right, base }, this.changes, (choices) => this.render(choices).text);
    if (!byLine) return;
    const documents = { left: left.stream.children(), right: right.stream.children(), base: base.stream.children() };
    const slot = new GroupSlot(documents, [
      { type: 'run', first: byLine.root, count: byLine.stream.size, exact: true },
    ]);
    this.log = new ChangeLog(scope);
    slot.change = this.log.automatic(slot, this.root, 'by-line', 'both', '#lines');
    this.stream = new StreamSlot({ slots: [slot] });
  }

  get changes(): readonly Change[] {
    return this.log.changes;
  }

  /** Also finds the choices that take a map or list whole. */
  get byId(): ReadonlyMap<string, Change> {
    return this.log.byId;
  }

  /** Lays out the result, unverified. Open conflicts get the text of `openSide`. */
  render(choices: Choices, openSide: Side = 'left'): Rendering {
    const { drafts: merged, open } = this.draft(choices, openSide);
    const selected = this.scope.selects ? select(merged, false, this.root, this.scope) : merged;
    const drafts = repairAnchors(selected, presentIn(this.sources), this.sources.base);
    return { ...layOut(drafts, this.styling), drafts, open };
  }

  /** Lays out a file of just these slots, which must include the branches above them. Anchors, `pick` and `omit` need the whole. */
  renderOnly(only: ReadonlySet<Slot>, choices: Choices, abridges: boolean): Rendering {
    const { drafts, open } = this.draft(choices, 'left', only);
    return { ...layOut(drafts, this.styling, abridges), drafts, open };
  }

  private draft(choices: Choices, openSide: Side, only?: ReadonlySet<Slot>): Pick<Rendering, 'drafts' | 'open'> {
    const open: Change[] = [];
    const choiceFor = (change: Change | undefined): Choice | undefined => {
      if (!change) return undefined;
      const choice = (choices.size > 0 ? choices.get(change.id) : undefined) ?? change.preset?.choice;
      if (choice !== undefined || !change.isConflict) return choice;
      open.push(change);
      return change.subject.favouring?.(openSide) ?? openSide;
    };
    const drafts: Draft[] = [];
    this.stream.draft({ choiceFor, only }, drafts);
    return { drafts, open };
  }
}
