// Decides which rows are shown and which are folded.
import type { Change, Choices } from '../engine/merge/change';
import { floorIndex } from '../engine/text/lines';
import type { ShowMode } from './protocol';
import type { Block } from './sheet';

const CONTEXT_BEFORE = 3;
const CONTEXT_AFTER = 1;
const SMALLEST_FOLD = 3;

export interface Slice {
  readonly block: Block;
  readonly from: number;
  readonly to: number;
}

export type Section =
  | ({ readonly type: 'lines' } & Slice)
  | { readonly type: 'heading'; readonly change: Change; readonly block: Block }
  | { readonly type: 'fold'; readonly key: number; readonly hidden: readonly Slice[] };

export interface OutlineOptions {
  readonly show: ShowMode;
  readonly matches?: (change: Change) => boolean;
  readonly choices: Choices;
  readonly unfolded: ReadonlySet<number>;
}

/** A change that needs words to be understood, and not just a tint. */
function hasHeading(change: Change, choices: Choices): boolean {
  const choice = choices.get(change.id);
  const isTypedOrWhole = typeof choice === 'object' || change.id.endsWith('#all');
  return (
    change.isConflict ||
    change.kind === 'moved' ||
    change.kind === 'by-line' ||
    change.preset?.rule !== undefined ||
    isTypedOrWhole
  );
}

export class Outline {
  readonly total: number;
  /** The changes on show, in order, each with its first row. */
  readonly stops: { readonly change: Change; readonly row: number }[] = [];
  private readonly sections: Section[] = [];
  private readonly starts: number[] = [];
  private rows = 0;

  constructor(
    blocks: readonly Block[],
    private readonly options: OutlineOptions,
  ) {
    let quiet: Block[] = [];
    for (const block of blocks) {
      if (this.standsOut(block)) {
        this.addQuiet(quiet, false);
        quiet = [];
        this.addSlice({ block, from: 0, to: block.rows });
      } else {
        quiet.push(block);
      }
    }
    this.addQuiet(quiet, true);
    this.total = this.rows;
  }

  /** The sections that cover the rows, each with its first row. */
  *between(first: number, end: number): Generator<[Section, number]> {
    for (
      let index = floorIndex(this.starts, first);
      index < this.sections.length && this.starts[index] < end;
      index++
    ) {
      yield [this.sections[index], this.starts[index]];
    }
  }

  private isWanted(change: Change): boolean {
    const { show, matches, choices } = this.options;
    if (matches) return matches(change) && (show !== 'conflicts' || change.isConflict);
    if (change.isConflict || choices.has(change.id)) return true;
    // Without a base, what only the left has is simply the file as it was.
    return show !== 'conflicts' && change.kind !== 'left-only';
  }

  private standsOut({ change, starts, problem, differs }: Block): boolean {
    if (problem !== undefined || (differs === true && this.options.show !== 'conflicts')) return true;
    return (change !== undefined && this.isWanted(change)) || (starts?.some((own) => this.isWanted(own)) ?? false);
  }

  private add(section: Section, rows: number): void {
    if (rows === 0) return;
    this.sections.push(section);
    this.starts.push(this.rows);
    this.rows += rows;
  }

  private addSlice(slice: Slice): void {
    const { block } = slice;
    for (const change of slice.from === 0 ? (block.starts ?? []) : []) {
      if (this.options.matches?.(change) ?? true) this.stops.push({ change, row: this.rows });
      if (hasHeading(change, this.options.choices)) this.add({ type: 'heading', change, block }, 1);
    }
    this.add({ type: 'lines', ...slice }, slice.to - slice.from);
  }

  private addQuiet(blocks: readonly Block[], isLast: boolean): void {
    if (blocks.length === 0) return;
    const { show, matches, unfolded } = this.options;
    const rows = blocks.reduce((sum, block) => sum + block.rows, 0);
    const isFirst = this.rows === 0;
    const from = isFirst || matches ? 0 : CONTEXT_AFTER;
    const to = isLast ? rows : rows - CONTEXT_BEFORE;
    // The inputs' offsets, unlike the result's, stay the same from choice to choice.
    const { left, right } = blocks[0].ranges;
    const key = left.end > 0 ? left.start : -1 - right.start;
    const folds =
      to - from >= SMALLEST_FOLD &&
      !unfolded.has(key) &&
      (matches !== undefined || (show !== 'all' && !(isFirst && isLast && show === 'changes')));
    if (!folds) return blocks.forEach((block) => this.addSlice({ block, from: 0, to: block.rows }));
    slicesOf(blocks, 0, from).forEach((slice) => this.addSlice(slice));
    this.add({ type: 'fold', key, hidden: slicesOf(blocks, from, to) }, 1);
    slicesOf(blocks, to, rows).forEach((slice) => this.addSlice(slice));
  }
}

function slicesOf(blocks: readonly Block[], from: number, to: number): Slice[] {
  const slices: Slice[] = [];
  let row = 0;
  for (const block of blocks) {
    if (row + block.rows > from && row < to && from < to)
      slices.push({ block, from: Math.max(from - row, 0), to: Math.min(to - row, block.rows) });
    row += block.rows;
  }
  return slices;
}
