// Decides which rows are shown and which are folded. It is made anew after every choice, so it keeps to plain numbers.
import { floorIndex, type Change, type Plan } from '../../engine/inspect';
import type { Block } from '../alignment/blocks';
import type { Controls } from '../controls/controls';
import type { OrderRow, ProblemRow, ShowMode } from '../protocol';
import { ordersOf } from './orders';

const CONTEXT_BEFORE = 3;
const CONTEXT_AFTER = 1;
const SMALLEST_FOLD = 3;
const LONGEST_KEPT_WHOLE = 5;

export interface Slice {
  readonly block: Block;
  readonly from: number;
  readonly to: number;
}

export type Place =
  | { readonly type: 'line'; readonly block: Block; readonly row: number }
  | { readonly type: 'heading'; readonly change: Change }
  | { readonly type: 'order'; readonly change: Change; readonly entries: OrderRow['entries'] }
  | ProblemRow
  | { readonly type: 'fold'; readonly key: number; readonly hidden: readonly Slice[] };

/** What a person asked to see. */
export class Visibility {
  constructor(
    readonly show: ShowMode,
    readonly matches: ((change: Change) => boolean) | undefined,
    private readonly controls: Controls,
    private readonly sources: Plan['sources'],
  ) {}

  /** The rows above a block's lines. */
  headingsOf({ stretch: { starts = [], slot }, problem }: Block): Place[] {
    const headings = starts
      .filter((change) => this.controls.hasHeading(change))
      .flatMap((change): Place[] => {
        const orders = change === slot.orderChange ? ordersOf(slot, this.sources) : [];
        return [{ type: 'heading', change }, ...orders.map((entries): Place => ({ type: 'order', change, entries }))];
      });
    return problem === undefined ? headings : [...headings, { type: 'problem', text: problem }];
  }

  // A block is replaced when its own choice changes, so what is noted on it holds as long as the visibility does.
  examine(block: Block): void {
    const { change, starts, differs } = block.stretch;
    const isWanted = (own: Change | undefined): boolean => own !== undefined && this.wants(own);
    block.visibility = this;
    block.headings = (starts ?? block.problem) ? this.headingsOf(block).length : 0;
    block.standsOut =
      block.problem !== undefined ||
      (differs === true && this.show !== 'conflicts') ||
      isWanted(change) ||
      starts?.some(isWanted) === true;
  }

  isStop(change: Change): boolean {
    return this.controls.standsOut(change, false) && (this.matches?.(change) ?? true);
  }

  private wants(change: Change): boolean {
    const { show, matches } = this;
    if (matches) return matches(change) && (show !== 'conflicts' || change.isConflict);
    return this.controls.standsOut(change, show === 'conflicts');
  }
}

/** A row of a block's lines. */
export interface Line {
  readonly block: Block;
  readonly row: number;
}

/** "Full" rows count as if nothing were folded. */
export class Outline {
  readonly total: number;
  private readonly fullStarts: Int32Array;
  /** For each fold: its row, the full rows that it hides, and the block at which its quiet stretch starts. */
  private readonly folds = { row: [] as number[], from: [] as number[], to: [] as number[], block: [] as number[] };
  private hidden = 0;

  constructor(
    readonly blocks: readonly Block[],
    private readonly visibility: Visibility,
    private readonly unfolded: ReadonlySet<number>,
  ) {
    this.fullStarts = new Int32Array(blocks.length + 1);
    let quietFrom = 0;
    for (let index = 0; index < blocks.length; index++) {
      const block = blocks[index];
      if (block.visibility !== visibility) visibility.examine(block);
      this.fullStarts[index + 1] = this.fullStarts[index] + block.headings + block.rows;
      if (!block.standsOut) continue;
      if (quietFrom < index) this.fold(quietFrom, index);
      quietFrom = index + 1;
    }
    if (quietFrom < blocks.length) this.fold(quietFrom, blocks.length);
    this.total = this.fullStarts[blocks.length] - this.hidden;
  }

  at(row: number): Place {
    const { folds, fullStarts, blocks } = this;
    const fold = folds.row[0] <= row ? floorIndex(folds.row, row) : -1;
    if (fold >= 0 && folds.row[fold] === row)
      return {
        type: 'fold',
        key: this.keyOf(folds.block[fold]),
        hidden: this.slices(folds.from[fold], folds.to[fold]),
      };
    const full = fold < 0 ? row : folds.to[fold] + row - folds.row[fold] - 1;
    const index = floorIndex(fullStarts, full);
    const block = blocks[index];
    const within = full - fullStarts[index];
    if (within >= block.headings) return { type: 'line', block, row: within - block.headings };
    return this.visibility.headingsOf(block)[within];
  }

  /** The change's first row, unless it is folded away. */
  rowOf(change: Change): number | undefined {
    const index = this.blocks.findIndex(({ stretch }) => stretch.starts?.includes(change));
    if (index < 0) return undefined;
    const heading = this.visibility
      .headingsOf(this.blocks[index])
      .findIndex((place) => 'change' in place && place.change === change);
    return this.rowOfFull(this.fullStarts[index] + (heading < 0 ? this.blocks[index].headings : heading));
  }

  rowOfLine(line: Line): number | undefined {
    const full = this.fullRowOf(line);
    return full === undefined ? undefined : this.rowOfFull(full);
  }

  /** Its place among all rows, folded or not. Nothing if its block has been laid out anew. */
  fullRowOf({ block, row }: Line): number | undefined {
    const index = this.blocks.indexOf(block);
    return index < 0 ? undefined : this.fullRowAt(index, Math.min(row, block.rows - 1));
  }

  fullRowAt(index: number, row: number): number {
    return this.fullStarts[index] + this.blocks[index].headings + row;
  }

  /** The key of the fold that hides a full row, if one does. */
  foldOver(full: number): number | undefined {
    return this.rowOfFull(full) === undefined
      ? this.keyOf(this.folds.block[floorIndex(this.folds.from, full)])
      : undefined;
  }

  /** The changes that can be stepped to, in order, from the block at `first` up to that at `end`. */
  stops(first = 0, end = this.blocks.length): Change[] {
    const stops: Change[] = [];
    for (let index = first; index < end; index++) {
      const { stretch, standsOut } = this.blocks[index];
      if (!stretch.starts || (!standsOut && this.rowOfFull(this.fullStarts[index]) === undefined)) continue;
      for (const change of stretch.starts) if (this.visibility.isStop(change)) stops.push(change);
    }
    return stops;
  }

  private rowOfFull(full: number): number | undefined {
    const { folds } = this;
    if (!(folds.from[0] <= full)) return full;
    const fold = floorIndex(folds.from, full);
    return full < folds.to[fold] ? undefined : folds.row[fold] + 1 + full - folds.to[fold];
  }

  // The inputs' offsets, unlike the result's, stay the same from choice to choice.
  private keyOf(index: number): number {
    const { left, right } = this.blocks[index].stretch.ranges;
    return left.end > 0 ? left.start : -1 - right.start;
  }

  private fold(first: number, end: number): void {
    const { show, matches } = this.visibility;
    const [isFirst, isLast] = [first === 0, end === this.blocks.length];
    const [start, stop] = [this.fullStarts[first], this.fullStarts[end]];
    if (stop - start < SMALLEST_FOLD) return;
    const from = isFirst || matches ? start : this.lineEdge(start + CONTEXT_AFTER, 1, first, end);
    const to = isLast ? stop : this.lineEdge(stop - CONTEXT_BEFORE, -1, first, end);
    const isShown = !matches && (show === 'all' || (show === 'changes' && isFirst && isLast));
    if (isShown || to - from < SMALLEST_FOLD || (this.unfolded.size > 0 && this.unfolded.has(this.keyOf(first))))
      return;
    const { folds } = this;
    folds.row.push(from - this.hidden);
    folds.from.push(from);
    folds.to.push(to);
    folds.block.push(first);
    this.hidden += to - from - 1;
  }

  /** The nearest full row in this direction that starts a line, so that a fold does not cut a wrapped one. */
  private lineEdge(full: number, step: 1 | -1, first: number, end: number): number {
    // `fullStarts` is filled only as far as `end` yet, so it cannot be searched by halves.
    let index = step > 0 ? first : end - 1;
    while (this.fullStarts[index] > full) index--;
    while (index + 1 < end && this.fullStarts[index + 1] <= full) index++;
    const { wrapped, headings } = this.blocks[index];
    const row = full - this.fullStarts[index] - headings;
    for (let moved = 0; wrapped && Math.abs(moved) < LONGEST_KEPT_WHOLE; moved += step) {
      if (row + moved <= 0 || wrapped.lines[row + moved] !== wrapped.lines[row + moved - 1]) return full + moved;
    }
    return full;
  }

  private slices(from: number, to: number): Slice[] {
    const slices: Slice[] = [];
    for (let index = floorIndex(this.fullStarts, from); this.fullStarts[index] < to; index++) {
      const block = this.blocks[index];
      const start = this.fullStarts[index] + block.headings;
      if (start < to) slices.push({ block, from: Math.max(from - start, 0), to: Math.min(to - start, block.rows) });
    }
    return slices;
  }
}
