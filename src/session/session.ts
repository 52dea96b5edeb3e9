import { Merge, type MergeInput, type MergeResult } from '../engine/merge';
import type { Change, Choice } from '../engine/merge/change';
import type { MergeOptions } from '../engine/options/options';
import type { Violation } from '../engine/options/schema';
import type { Rendering } from '../engine/plan';
import { SIDES } from '../engine/sides';
import type { Format } from '../engine/syntax/format';
import { Cells } from './cells';
import { ChoiceStore, type Delta, type StoredChoices } from './choice-store';
import { isEditable, switchedOff } from './controls';
import { filterOf } from './filter';
import { moreMenu, restMenu, settling } from './menus';
import { Outline } from './outline';
import type { Action, Display, Frame, Popup, Step, Summary, Viewport } from './protocol';
import { rowsBetween, type Page } from './rows';
import { SheetMaker, type Sheet } from './sheet';
import { editableText, editProblem } from './values';
import { describe, pathOf } from './wording';
import { WIDEST_ROW } from './wrap';

export interface SessionSetup {
  /** With the sides as they are shown. */
  readonly input: MergeInput;
  readonly options: MergeOptions;
  readonly swapped: boolean;
  readonly choices: StoredChoices;
  readonly display: Display;
}

export interface Reaction {
  readonly delta?: Delta;
  readonly popup?: Popup;
}

const NARROWEST_ROW = 16;

/** One merge in progress: its choices, and the rows that show it. */
export class Session {
  private readonly merge: Merge;
  private readonly store: ChoiceStore;
  private readonly sheets: SheetMaker;
  private display: Display;
  private width = WIDEST_ROW;
  private readonly unfolded = new Set<number>();
  private currentId?: string;
  private reveal = false;
  // Each is worked out when next needed, from the one before it.
  private rendered?: { rendering: Rendering; violations: readonly Violation[] };
  private sheet?: Sheet;
  private page?: Page;

  constructor({ input, options, swapped, choices, display }: SessionSetup) {
    this.merge = new Merge(input, options);
    const { plan } = this.merge;
    const { left, right, base } = plan.sources;
    const isUsable = (change: Change, choice: Choice): boolean =>
      change.subject.allows(choice) &&
      (typeof choice !== 'object' || editProblem(change, choice.text, () => undefined) === undefined);
    this.store = new ChoiceStore(plan, swapped, choices, isUsable);
    this.sheets = new SheetMaker({ left: left.text, right: right.text, base: base?.text ?? '' }, plan.scope.selects);
    this.display = display;
    this.currentId = this.rendering.open.at(0)?.id;
    this.reveal = true;
  }

  /** What is worth telling once: warnings about the inputs, and how many stored choices no longer apply. */
  remarks(): { warnings: readonly string[]; dormant: number; format: Format } {
    return { warnings: this.merge.warnings, dormant: this.store.dormant, format: this.merge.format };
  }

  summary(): Summary {
    const { changes, sources } = this.merge.plan;
    const { open } = this.rendering;
    let [conflicts, automatic] = [0, 0];
    for (const { isConflict, kind } of changes) {
      if (isConflict) conflicts++;
      else if (kind !== 'left-only') automatic++;
    }
    const digits = String(
      SIDES.reduce((sum, side) => sum + sources[side].placeOf(sources[side].text.length).line, 0),
    ).length;
    return {
      conflicts,
      open: open.length,
      automatic,
      violations: this.rendered?.violations.length ?? 0,
      hasBase: sources.base !== undefined,
      digits,
    };
  }

  frame(viewport: Viewport): Frame {
    const width = this.display.wrap ? Math.max(Math.min(viewport.width, WIDEST_ROW), NARROWEST_ROW) : WIDEST_ROW;
    if (width !== this.width) [this.width, this.sheet, this.page] = [width, undefined, undefined];
    const page = this.currentPage;
    const { total, stops } = page.outline;
    const stop = stops.find(({ change }) => change.id === this.currentId);
    const reveal = this.reveal && stop !== undefined;
    this.reveal = false;
    const wanted = reveal ? stop.row - (viewport.count >> 1) : viewport.first;
    const first = Math.max(Math.min(wanted, total - viewport.count), 0);
    const current = stop && {
      id: stop.change.id,
      row: stop.row,
      description: `${pathOf(stop.change)}: ${describe(stop.change, this.store.active.get(stop.change.id))}`,
    };
    return {
      summary: this.summary(),
      display: this.display,
      total,
      first,
      rows: rowsBetween(page, first, first + viewport.count),
      current,
      reveal,
    };
  }

  act(action: Action): Reaction {
    const { plan } = this.merge;
    switch (action.type) {
      case 'step':
        this.step(action.step);
        return {};
      case 'display':
        this.display = { ...this.display, ...action.display };
        if ('base' in action.display) this.sheet = undefined;
        this.page = undefined;
        this.reveal = !('filter' in action.display);
        return {};
      case 'unfold':
        this.unfolded.add(action.key);
        this.page = undefined;
        return {};
      case 'resolveRest': {
        const matches = filterOf(this.display.filter);
        const conflicts = matches ? this.rendering.open.filter(matches) : this.rendering.open;
        return action.choice === undefined
          ? { popup: restMenu(plan, conflicts, matches !== undefined) }
          : this.choose(settling(plan, conflicts, action.choice));
      }
      case 'command':
        return {};
      default: {
        const change = this.changeFor(action.id);
        return change ? this.actOn(change, action) : {};
      }
    }
  }

  /** Why the text cannot be the change's value, if it cannot. */
  check(id: string, text: string): string | undefined {
    const change = this.changeFor(id);
    if (!change) return 'this change is no longer part of the merge';
    return editProblem(change, text, () =>
      this.merge.verified(this.merge.plan.render(new Map(this.store.active).set(change.id, { text }))),
    );
  }

  /** The pattern that a rule for this change needs. */
  patternOf(id: string): string | undefined {
    return this.changeFor(id)?.path.toString();
  }

  /** Undoes or redoes a step, and shows where. */
  replay(delta: Delta, direction: 'before' | 'after'): void {
    const place = delta.length === 1 ? this.store.changeIdOf(delta[0].id) : undefined;
    this.store.replay(delta, direction);
    this.invalidate();
    if (place !== undefined) [this.currentId, this.reveal] = [place, true];
  }

  result(format?: Format): MergeResult {
    return this.merge.result(this.store.active, { format });
  }

  private changeFor(id = this.currentId): Change | undefined {
    return id === undefined ? undefined : this.merge.plan.byId.get(id);
  }

  private actOn(change: Change, action: Action): Reaction {
    const { plan, format } = this.merge;
    const chosen = this.store.active.get(change.id);
    const inForce = chosen ?? change.preset?.choice;
    this.currentId = change.id;
    switch (action.type) {
      case 'choose': {
        const { choice, advance } = action;
        if (
          !change.subject.allows(choice) ||
          (typeof choice === 'object' && this.check(change.id, choice.text) !== undefined)
        )
          return {};
        const reaction = this.choose([[change, choice]]);
        if (advance && change.isConflict) this.step('nextConflict');
        return reaction;
      }
      case 'reset':
        return this.choose([[change, undefined]]);
      case 'toggle':
        return change.isConflict ? {} : this.choose([[change, chosen === undefined ? switchedOff(change) : undefined]]);
      case 'edit':
        return isEditable(change)
          ? {
              popup: {
                type: 'editor',
                id: change.id,
                path: pathOf(change),
                text: editableText(change, inForce, format, plan.styling),
              },
            }
          : {};
      case 'more':
        return { popup: moreMenu(plan, change, inForce) };
      default:
        return {};
    }
  }

  private choose(choices: readonly (readonly [Change, Choice | undefined])[]): Reaction {
    const delta = this.store.choose(choices);
    if (delta.length === 0) return {};
    this.invalidate();
    return { delta };
  }

  private step(step: Step): void {
    const { stops } = this.currentPage.outline;
    const open = new Set(this.rendering.open);
    const isWanted = (change: Change): boolean =>
      step.endsWith('Change') || (open.size > 0 ? open.has(change) : change.isConflict);
    const at = stops.findIndex(({ change }) => change.id === this.currentId);
    const around = [...stops.slice(at + 1), ...stops.slice(0, Math.max(at, 0))];
    const target = step.startsWith('next')
      ? around.find(({ change }) => isWanted(change))
      : around.findLast(({ change }) => isWanted(change));
    this.currentId = target?.change.id ?? this.currentId;
    this.reveal = true;
  }

  private invalidate(): void {
    this.rendered = this.sheet = this.page = undefined;
  }

  private get rendering(): Rendering {
    if (!this.rendered) {
      const { merge } = this;
      const rendering = merge.plan.render(this.store.active);
      this.rendered = { rendering, violations: merge.hasSchema ? merge.violationsIn(merge.verified(rendering)) : [] };
    }
    return this.rendered.rendering;
  }

  private get currentPage(): Page {
    if (this.page) return this.page;
    const { display, unfolded, rendering } = this;
    const { sources } = this.merge.plan;
    const sheet = (this.sheet ??= this.sheets.make(
      rendering,
      this.rendered?.violations ?? [],
      display.base && sources.base !== undefined,
      this.width,
    ));
    const choices = this.store.active;
    const outline = new Outline(sheet.blocks, {
      show: display.show,
      matches: filterOf(display.filter),
      choices,
      unfolded,
    });
    return (this.page = { sheet, outline, cells: new Cells(sheet, sources), choices });
  }
}
