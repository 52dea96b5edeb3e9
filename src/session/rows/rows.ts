import { otherSide, plural } from '../../engine/api';
import { BranchSlot, SameSlot, type Entry } from '../../engine/inspect';
import type { Block } from '../alignment/blocks';
import { isEmpty } from '../alignment/ranges';
import type { Controls } from '../controls/controls';
import type { Column, LineRow, Row, Selection } from '../protocol';
import type { Cells } from './cells';
import { identityIn, nameOf } from './names';
import type { Outline, Slice } from './outline';

const NAMES_IN_FOLD = 4;
const NAME_LENGTH = 40;

export interface Page {
  readonly columns: readonly Column[];
  readonly outline: Outline;
  readonly cells: Cells;
  readonly controls: Controls;
}

export function rowsBetween(page: Page, first: number, end: number): Row[] {
  const { outline, controls } = page;
  return Array.from({ length: Math.max(Math.min(end, outline.total) - first, 0) }, (_, index): Row => {
    const place = outline.at(first + index);
    switch (place.type) {
      case 'heading':
        return controls.headingOf(place.change);
      case 'order':
        return {
          type: 'order',
          changeId: place.change.id,
          entries: place.entries,
          tones: orderTones(controls.tonesOf(place)),
        };
      case 'problem':
        return place;
      case 'fold':
        return { type: 'fold', key: place.key, label: foldLabel(page, place.hidden) };
      default:
        return lineRow(page, place.block, place.row);
    }
  });
}

// An entry whose place was rejected is still in the result, so it is not struck out.
function orderTones(tones: LineRow['tones']): LineRow['tones'] {
  const kept = (column: Column): LineRow['tones'][Column] => (tones[column] === 'rejected' ? 'plain' : tones[column]);
  return { ...tones, result: 'plain', left: kept('left'), right: kept('right') };
}

/** A side that only took words out of a line has nothing to mark, so the side that still has them strikes them out. */
function withRemovalStruck(tones: LineRow['tones'], block: Block, cells: Cells): LineRow['tones'] {
  const author = tones.result;
  if (author !== 'left' && author !== 'right') return tones;
  const other = otherSide(author);
  return tones[other] === 'plain' && cells.onlyRemoves(block, author) ? { ...tones, [other]: 'rejected' } : tones;
}

function lineRow({ columns, cells, controls }: Page, block: Block, row: number): LineRow {
  const { stretch } = block;
  const tones = withRemovalStruck(controls.tonesOf(stretch), block, cells);
  return {
    type: 'line',
    cells: Object.fromEntries(
      columns.map((column) => [column, cells.cellAt(block, column, row, tones[column] === 'rejected')]),
    ),
    tones,
    missing: columns.filter((column) => isEmpty(stretch.ranges[column]) && !(column === 'result' && block.isOpen)),
    gutters: row === 0 ? controls.guttersOf(stretch) : undefined,
    changeId: stretch.change?.id,
    problem: row === 0 ? block.problem : undefined,
  };
}

/** One column's own text between two positions, with its wrapped lines whole and its folded lines in. */
export function selectedText({ outline, cells }: Page, { column, from, to }: Selection): string {
  let text = '';
  for (let row = from.row; row <= Math.min(to.row, outline.total - 1); row++) {
    const place = outline.at(row);
    const slices = place.type === 'line' ? [{ block: place.block, from: place.row, to: place.row + 1 }] : [];
    const own = (place.type === 'fold' ? place.hidden : slices)
      .filter(({ block }) => !(column === 'result' && block.isOpen))
      .map(({ block, ...rows }) =>
        block.texts[column].slice(...[rows.from, rows.to].map((edge) => cells.placeOf(block, column, edge).offset)),
      )
      .join('');
    text += own.slice(row === from.row ? from.character : 0, row === to.row ? to.character : undefined);
  }
  return text;
}

function foldLabel({ cells }: Page, hidden: readonly Slice[]): string {
  let [lines, characters] = [0, 0];
  for (const { block, from, to } of hidden) {
    const { start, end } = block.stretch.ranges.result;
    const first = from === 0 ? { offset: start, lines: 0 } : cells.placeOf(block, 'result', from);
    const last = to === block.rows ? { offset: end, lines: block.lines } : cells.placeOf(block, 'result', to);
    lines += last.lines - first.lines;
    characters += last.offset - first.offset;
  }
  // A fold can also start within a change.
  const changes = [
    ...new Set(hidden.flatMap(({ block: { stretch } }) => [stretch.change ?? [], stretch.starts ?? []].flat())),
  ];
  const isUnchanged = changes.length === 0 && !hidden.some(({ block }) => block.stretch.differs);
  const unit = `${isUnchanged ? 'unchanged ' : ''}${lines > 0 ? 'line' : 'character'}`;
  const isLayout = changes.every(({ kind }) => kind === 'formatted');
  const held = changes.length > 0 ? ` with ${plural(changes.length, 'change')}${isLayout ? ' of layout' : ''}` : '';

  const names: string[] = [];
  for (const slice of hidden) {
    if (names.length > NAMES_IN_FOLD) break;
    const [start, end] = [slice.from, slice.to].map((row) => cells.placeOf(slice.block, 'left', row).offset);
    for (const entry of leftEntriesOf(slice.block)) {
      if (entry.head >= end || names.length > NAMES_IN_FOLD) break;
      const name = entry.head >= start ? nameInFold(entry) : undefined;
      if (name) names.push(name);
    }
  }
  const listed = names.slice(0, NAMES_IN_FOLD).join(', ') + (names.length > NAMES_IN_FOLD ? ', …' : '');
  return [plural(lines || characters, unit) + held, listed].filter(Boolean).join(' · ');
}

function* leftEntriesOf({ stretch: { slot } }: Block): Generator<Entry> {
  if (slot instanceof BranchSlot) yield slot.pair.left;
  else if (!(slot instanceof SameSlot)) yield* slot.change?.subject.entries?.left ?? [];
  else
    for (let index = 0; index < slot.count; index++)
      yield slot.first.left.parent?.child(slot.first.left.position + index) ?? slot.first.left;
}

function nameInFold(entry: Entry): string | undefined {
  const { parent } = entry;
  return parent && !(entry.isDocument && parent.size === 1)
    ? nameOf(entry, identityIn(parent))?.slice(0, NAME_LENGTH)
    : undefined;
}
