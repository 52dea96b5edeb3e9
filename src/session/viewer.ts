import type { Change, Plan } from '../engine/inspect';
import { rangeInResult } from './alignment/blocks';
import { COLUMNS, isEmpty } from './alignment/ranges';
import type { SideBySide } from './alignment/side-by-side';
import { WIDEST_ROW } from './alignment/wrap';
import type { Spot } from './choices/typing';
import type { Controls } from './controls/controls';
import type { Column, Display, Frame, Step, Viewport } from './protocol';
import { Cells } from './rows/cells';
import { filterOf } from './rows/filter';
import { matchesIn, soughtOf, type Match } from './rows/find';
import { Outline, Visibility, type Line } from './rows/outline';
import { rowsBetween, type Page } from './rows/rows';

export interface ViewerSetup {
  readonly sideBySide: SideBySide;
  readonly sources: Plan['sources'];
  readonly controls: Controls;
  readonly isComparison: boolean;
  /** How much of a column's width the line numbers take. */
  readonly digits: number;
}

/** What a person looks at: which rows are shown, and which of them the keys act on. */
export class Viewer {
  /** None on an unchanged line. */
  change?: Change;
  /** None on a heading. */
  private line?: Line;
  private width = WIDEST_ROW;
  private readonly unfolded = new Set<number>();
  /** The fold that is open only while the current line is a match in it. */
  private foldOfMatch?: number;
  private reveal = false;
  private showedCurrent = false;
  /** Worked out when next needed. */
  private knownPage?: Page & { matches?: readonly Match[] };
  private visibility?: Visibility;

  constructor(
    private readonly setup: ViewerSetup,
    public display: Display,
  ) {}

  get page(): Page & { matches?: readonly Match[] } {
    if (this.knownPage) return this.knownPage;
    const { display, width } = this;
    const { sideBySide, sources, controls, isComparison } = this.setup;
    const measured = COLUMNS.filter((column) => column !== 'base' || (display.base && sources.base));
    const columns: readonly Column[] = isComparison ? ['left', 'right'] : measured;
    const outline = new Outline(
      sideBySide.blocks({ columns: measured, width }),
      (this.visibility ??= new Visibility(display.show, filterOf(display.filter), controls, sources)),
      new Set([...this.unfolded, this.foldOfMatch ?? NaN]),
    );
    return (this.knownPage = { columns, outline, cells: new Cells(width, sources, soughtOf(display.find)), controls });
  }

  /** After the text has changed. */
  refresh(): void {
    this.knownPage = undefined;
  }

  frame(viewport: Viewport): Omit<Frame, 'summary'> {
    const inSight = viewport.width - this.setup.digits;
    const width = this.display.wrap ? Math.min(inSight, WIDEST_ROW) : WIDEST_ROW;
    if (width !== this.width) {
      // Rows move as lines wrap anew, and the change that a person is looking at must not move away.
      this.reveal ||= this.showedCurrent;
      [this.width, this.knownPage] = [width, undefined];
    }
    const { page, display, row } = this;
    const { total } = page.outline;
    const reveal = this.reveal && row !== undefined;
    this.reveal = false;
    const wanted = reveal ? row - (viewport.count >> 1) : viewport.first;
    const first = Math.max(Math.min(wanted, total - viewport.count), 0);
    this.showedCurrent = row !== undefined && row >= first && row < first + viewport.count;
    return {
      display,
      columns: page.columns,
      width: inSight,
      total,
      first,
      rows: rowsBetween(page, first, first + viewport.count),
      current: row === undefined ? undefined : { id: this.change?.id, row, description: this.description },
      found: display.find ? this.found : undefined,
      reveal,
    };
  }

  show(display: Partial<Display>): void {
    this.display = { ...this.display, ...display };
    this.knownPage = undefined;
    if ('find' in display) return this.stepToMatch(0);
    this.visibility = undefined;
    this.reveal = !('filter' in display);
  }

  unfold(key: number): void {
    this.unfolded.add(key);
    this.knownPage = undefined;
  }

  select(change: Change | undefined, reveals = false): void {
    [this.change, this.line, this.reveal] = [change, undefined, reveals];
  }

  pointAt(row: number): void {
    const { outline } = this.page;
    const place = row < outline.total ? outline.at(row) : undefined;
    if (place?.type === 'line') this.selectLine(place);
    else if (place && 'change' in place) this.select(place.change);
  }

  /** Puts the cursor on the line that has this offset of the result. */
  pointAtOffset(offset: number): void {
    const { outline, cells } = this.page;
    const block = outline.blocks.find(
      (own) => own.rows > 0 && (rangeInResult(own).end > offset || (own.offset === offset && own.stretch.change)),
    );
    if (!block) return this.select(undefined);
    const row = cells.rowAt(block, 'result', block.stretch.ranges.result.start + offset - block.offset);
    this.selectLine({ block, row });
  }

  /** The result's text on the current row. For a heading, on its change's key line. */
  get spot(): Spot | undefined {
    const { outline, cells } = this.page;
    const { change } = this;
    const own = change
      ? outline.blocks.filter(({ stretch }) => stretch.change === change || stretch.starts?.includes(change))
      : [];
    const main =
      own.find(({ stretch }) => stretch.isKeyLine) ??
      own.find(({ stretch }) => !isEmpty(stretch.ranges.result)) ??
      own.at(0);
    const isOnLine = this.line !== undefined && !this.line.block.isOpen && outline.blocks.includes(this.line.block);
    const { block, row } = isOnLine && this.line ? this.line : { block: main, row: 0 };
    if (!block) return undefined;
    const [start, end] = [row, row + 1].map((edge) => cells.placeOf(block, 'result', edge).offset);
    return { block, ...rangeInResult(block, start === end ? block.stretch.ranges.result : { start, end }) };
  }

  /** `isOpen` tells the conflicts to stop at, while there are any. */
  step(step: Step, isOpen?: (change: Change) => boolean): void {
    const direction = step.startsWith('next') ? 1 : -1;
    if (step.endsWith('Match')) return this.stepToMatch(direction);
    if (step.endsWith('Line')) return this.stepToLine(direction);
    const { outline } = this.page;
    const stops = outline.stops();
    const at = stops.findIndex((change) => change === this.change);
    const above =
      at >= 0 || !this.line ? Math.max(at, 0) : outline.stops(0, outline.blocks.indexOf(this.line.block) + 1).length;
    const around = [...stops.slice(above + Number(at >= 0)), ...stops.slice(0, above)];
    const isWanted = (change: Change): boolean =>
      step.endsWith('Change') || this.setup.isComparison || (isOpen?.(change) ?? change.isConflict);
    const next = direction > 0 ? around.find(isWanted) : around.findLast(isWanted);
    if (next) this.select(next);
    this.reveal = true;
  }

  private selectLine({ block, row }: Line): void {
    [this.line, this.change] = [{ block, row }, block.stretch.change];
  }

  private get row(): number | undefined {
    const { outline } = this.page;
    return (this.line && outline.rowOfLine(this.line)) ?? (this.change && outline.rowOf(this.change));
  }

  private get description(): string {
    const { path, cause } = this.change ? this.setup.controls.headingOf(this.change) : { path: '', cause: '' };
    const text = this.line && this.page.cells.cellAt(this.line.block, this.page.columns[1], this.line.row, false);
    return path ? `${path}: ${cause}` : (text?.tokens.map((token) => token.text).join('') ?? '');
  }

  private stepToLine(direction: 1 | -1): void {
    const { outline } = this.page;
    for (let row = (this.row ?? -direction) + direction; row >= 0 && row < outline.total; row += direction) {
      const place = outline.at(row);
      if (place.type !== 'line') continue;
      this.selectLine(place);
      break;
    }
    this.reveal = true;
  }

  private get matches(): readonly Match[] {
    const sought = soughtOf(this.display.find);
    return (this.page.matches ??= sought ? matchesIn(this.page, sought) : []);
  }

  private get found(): Frame['found'] {
    const { matches, line } = this;
    const at = matches.findIndex(({ block, row }) => block === line?.block && row === line.row);
    return { count: matches.length, position: at < 0 ? undefined : at + 1 };
  }

  /** With no direction, stays on the current line if that matches. */
  private stepToMatch(direction: 1 | 0 | -1): void {
    const { matches } = this;
    const from = (this.line && this.page.outline.fullRowOf(this.line)) ?? -1;
    const match =
      direction < 0
        ? (matches.findLast(({ fullRow }) => fullRow < from) ?? matches.at(-1))
        : (matches.find(({ fullRow }) => fullRow >= from + direction) ?? matches.at(0));
    if (!match) return;
    this.selectLine(match);
    this.reveal = true;
    this.foldOfMatch = this.knownPage = undefined;
    this.foldOfMatch = this.page.outline.foldOver(match.fullRow);
    this.knownPage = undefined;
    this.page.matches = matches;
  }
}
