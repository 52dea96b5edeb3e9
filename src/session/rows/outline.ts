// Decides which rows are shown and which are folded. It is made anew after every choice, so it keeps to plain numbers.
import { floorIndex, type Change, type Choices } from '../../engine/inspect';
import type { Block } from '../alignment/blocks';
import { takesWholeSide } from '../controls/wording';
import type { ShowMode } from '../protocol';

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
  | { readonly type: 'fold'; readonly key: number; readonly hidden: readonly Slice[] };

/** What a person asked to see. */
export class Visibility {
  constructor(
    readonly show: ShowMode,
    readonly matches: ((change: Change) => boolean) | undefined,
    private readonly choices: Choices,
  ) {}

  /** A change that needs words to be understood, and not just a tint. */
  hasHeading(change: Change): boolean {
    if (change.isConflict || change.kind === 'moved' || change.kind === 'by-line') return true;
    return (
      change.preset?.rule !== undefined || typeof this.choices.get(change.id) === 'object' || takesWholeSide(change)
    );
  }

  // A block is replaced when its own choice changes, so what is noted on it holds as long as the visibility does.
  examine(block: Block): void {
    const { change, starts = [], differs } = block.stretch;
    const isWanted = (own: Change | undefined): boolean => own !== undefined && this.wants(own);
    block.visibility = this;
    block.headings = starts.filter((own) => this.hasHeading(own)).length;
    block.standsOut =
      block.problem !== undefined ||
      (differs === true && this.show !== 'conflicts') ||
      isWanted(change) ||
      starts.some(isWanted);
  }

  private wants(change: Change): boolean {
    const { show, matches, choices } = this;
    if (matches) return matches(change) && (show !== 'conflicts' || change.isConflict);
    return change.isConflict || choices.has(change.id) || show !== 'conflicts';
  }
}

/** "Full" rows count as if nothing were folded. */
export class Outline {
  readonly total: number;
  private readonly fullStarts: Int32Array;
  /** For each fold: its row, the full rows that it hides, and the block at which its quiet stretch starts. */
  private readonly folds = { row: [] as number[], from: [] as number[], to: [] as number[], block: [] as number[] };
  private hidden = 0;

  constructor(
    private readonly blocks: readonly Block[],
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
    return {
      type: 'heading',
      change: (block.stretch.starts ?? []).filter((change) => this.visibility.hasHeading(change))[within],
    };
  }

  /** The change's first row, unless it is folded away. */
  rowOf(change: Change): number | undefined {
    const index = this.blocks.findIndex(({ stretch }) => stretch.starts?.includes(change));
    return index < 0 ? undefined : this.rowOfBlock(index);
  }

  /** The changes that can be stepped to, in order. */
  stops(): Change[] {
    const stops: Change[] = [];
    this.blocks.forEach(({ stretch: { starts }, standsOut }, index) => {
      if (!starts || (!standsOut && this.rowOfBlock(index) === undefined)) return;
      for (const change of starts) if (this.visibility.matches?.(change) ?? true) stops.push(change);
    });
    return stops;
  }

  private rowOfBlock(index: number): number | undefined {
    const { folds } = this;
    const full = this.fullStarts[index];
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
