import { Merge, SIDES, type FormatName, type MergeInput, type MergeOptions, type MergeResult } from '../engine/api';
import type { Change, Choice, Plan } from '../engine/inspect';
import { SideBySide } from './alignment/side-by-side';
import { COLUMNS } from './alignment/stretches';
import { WIDEST_ROW } from './alignment/wrap';
import { ChoiceStore, type Delta, type StoredChoices } from './choices/choice-store';
import { editableText, editProblem } from './choices/values';
import { isEditable, switchedOff } from './controls/controls';
import { moreMenu, restMenu, settling } from './controls/menus';
import { describe, pathOf } from './controls/wording';
import type { Action, Display, Frame, Popup, Step, Summary, Viewport } from './protocol';
import { Cells } from './rows/cells';
import { filterOf } from './rows/filter';
import { Outline, Visibility } from './rows/outline';
import { rowsBetween, type Page } from './rows/rows';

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

const NARROWEST_ROW = 8;

/** One merge in progress: its choices, and the rows that show it. */
export class Session {
  private readonly merge: Merge;
  private readonly store: ChoiceStore;
  private readonly sideBySide: SideBySide;
  private readonly totals: Omit<Summary, 'open' | 'violations'>;
  private display: Display;
  private width = WIDEST_ROW;
  private readonly unfolded = new Set<number>();
  private currentId?: string;
  private reveal = false;
  private showedCurrent = false;
  /** Worked out when next needed. */
  private page?: Page;
  private visibility?: Visibility;

  constructor({ input, options, swapped, choices, display }: SessionSetup) {
    this.merge = new Merge(input, options);
    const { plan } = this.merge;
    const isUsable = (change: Change, choice: Choice): boolean =>
      change.subject.allows(choice) &&
      (typeof choice !== 'object' || editProblem(change, choice.text, () => undefined) === undefined);
    this.store = new ChoiceStore(plan, swapped, choices, isUsable);
    this.sideBySide = new SideBySide(this.merge, this.store.active);
    this.totals = totalsOf(plan);
    this.display = display;
    this.currentId = this.sideBySide.open.at(0)?.id;
    this.reveal = true;
  }

  /** What is worth telling once: warnings about the inputs, and how many stored choices no longer apply. */
  remarks(): { warnings: readonly string[]; dormant: number; format: FormatName } {
    return { warnings: this.merge.warnings, dormant: this.store.dormant, format: this.merge.format.name };
  }

  summary(): Summary {
    return { ...this.totals, open: this.sideBySide.openCount, violations: this.sideBySide.violations };
  }

  frame(viewport: Viewport): Frame {
    const width = this.display.wrap
      ? Math.max(Math.min(viewport.width - this.totals.digits, WIDEST_ROW), NARROWEST_ROW)
      : WIDEST_ROW;
    if (width !== this.width) {
      // Rows move as lines wrap anew, and the change that a person is looking at must not move away.
      this.reveal ||= this.showedCurrent;
      [this.width, this.page] = [width, undefined];
    }
    const page = this.currentPage;
    const { total } = page.outline;
    const change = this.changeFor();
    const row = change && page.outline.rowOf(change);
    const reveal = this.reveal && row !== undefined;
    this.reveal = false;
    const wanted = reveal ? row - (viewport.count >> 1) : viewport.first;
    const first = Math.max(Math.min(wanted, total - viewport.count), 0);
    this.showedCurrent = row !== undefined && row >= first && row < first + viewport.count;
    const current =
      change && row !== undefined
        ? {
            id: change.id,
            row,
            description: `${pathOf(change)}: ${describe(change, this.store.active.get(change.id))}`,
          }
        : undefined;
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
        this.page = this.visibility = undefined;
        this.reveal = !('filter' in action.display);
        return {};
      case 'unfold':
        this.unfolded.add(action.key);
        this.page = undefined;
        return {};
      case 'resolveRest': {
        const matches = filterOf(this.display.filter);
        const conflicts = matches ? this.sideBySide.open.filter(matches) : this.sideBySide.open;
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
    const change = delta.length === 1 ? this.changeFor(this.store.changeIdOf(delta[0].id)) : undefined;
    this.changing(change, () => this.store.replay(delta, direction));
    if (change) [this.currentId, this.reveal] = [change.id, true];
  }

  result(format?: FormatName): MergeResult {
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
    const delta = this.changing(choices.length === 1 ? choices[0][0] : undefined, () => this.store.choose(choices));
    return delta.length === 0 ? {} : { delta };
  }

  /** Keeps the side-by-side text in step with a change to the choices, which if `only` is given is to that one. */
  private changing<T>(only: Change | undefined, apply: () => T): T {
    const { active } = this.store;
    const [before, others] = [only && active.get(only.id), active.size - Number(only && active.has(only.id))];
    const outcome = apply();
    if (only && active.size - Number(active.has(only.id)) === others) this.sideBySide.update(only, before, active);
    else this.sideBySide.redraw(active);
    this.page = undefined;
    return outcome;
  }

  private step(step: Step): void {
    const stops = this.currentPage.outline.stops();
    const hasOpen = this.sideBySide.openCount > 0;
    const isOpen = ({ id, preset }: Change): boolean => !preset && !this.store.active.has(id);
    const isWanted = (change: Change): boolean =>
      step.endsWith('Change') || (change.isConflict && (!hasOpen || isOpen(change)));
    const current = this.changeFor();
    const at = stops.findIndex((change) => change === current);
    const around = stops.slice(at + 1).concat(stops.slice(0, Math.max(at, 0)));
    this.currentId =
      (step.startsWith('next') ? around.find(isWanted) : around.findLast(isWanted))?.id ?? this.currentId;
    this.reveal = true;
  }

  private get currentPage(): Page {
    if (this.page) return this.page;
    const { display, unfolded, width } = this;
    const { sources } = this.merge.plan;
    const columns = COLUMNS.filter((column) => column !== 'base' || (display.base && sources.base));
    const choices = this.store.active;
    const outline = new Outline(
      this.sideBySide.blocks({ columns, width }),
      (this.visibility ??= new Visibility(display.show, filterOf(display.filter), choices)),
      unfolded,
    );
    return (this.page = { columns, outline, cells: new Cells(width, sources), choices });
  }
}

function totalsOf({ changes, sources }: Plan): Omit<Summary, 'open' | 'violations'> {
  const conflicts = changes.filter(({ isConflict }) => isConflict).length;
  const automatic = changes.filter(({ isConflict, kind }) => !isConflict && kind !== 'left-only').length;
  const leftOnly = changes.length - conflicts - automatic;
  const lines = SIDES.reduce((sum, side) => sum + sources[side].placeOf(sources[side].text.length).line, 0);
  return {
    conflicts,
    automatic,
    leftOnly,
    hasBase: sources.base !== undefined,
    digits: Math.max(String(lines).length, 2),
  };
}
