import { plural } from '../../engine/api';
import { BranchSlot, fieldOf, findIdentity, SameSlot, type Choices, type Entry } from '../../engine/inspect';
import type { Block } from '../alignment/blocks';
import { isEmpty } from '../alignment/stretches';
import { guttersOf, headingOf, PLAIN_TONES, tonesOf, wholeGutters } from '../controls/controls';
import type { Column, LineRow, Row } from '../protocol';
import type { Cells } from './cells';
import type { Outline, Slice } from './outline';

const NAMES_IN_FOLD = 4;
const IDENTITY_SAMPLE = 200;

export interface Page {
  readonly columns: readonly Column[];
  readonly outline: Outline;
  readonly cells: Cells;
  readonly choices: Choices;
}

export function rowsBetween(page: Page, first: number, end: number): Row[] {
  return Array.from({ length: Math.max(Math.min(end, page.outline.total) - first, 0) }, (_, index) => {
    const place = page.outline.at(first + index);
    if (place.type === 'heading') return headingOf(place.change, page.choices.get(place.change.id));
    return place.type === 'fold'
      ? { type: 'fold', key: place.key, label: foldLabel(page, place.hidden) }
      : lineRow(page, place.block, place.row);
  });
}

function lineRow({ columns, cells, choices }: Page, block: Block, row: number): LineRow {
  const { change, branch, starts, ranges } = block.stretch;
  const chosen = change && choices.get(change.id);
  const ownGutters =
    change && starts?.includes(change) ? guttersOf(change, chosen) : branch?.whole && wholeGutters(branch.whole);
  return {
    type: 'line',
    cells: Object.fromEntries(columns.map((column) => [column, cells.cellAt(block, column, row)])),
    tones: change ? tonesOf(change, chosen) : PLAIN_TONES,
    missing: columns.filter((column) => isEmpty(ranges[column]) && !(column === 'result' && block.isOpen)),
    gutters: row === 0 ? ownGutters : undefined,
    changeId: change?.id,
    problem: row === 0 ? block.problem : undefined,
  };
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
  const changes = new Set(
    hidden.flatMap(({ block: { stretch } }) => [stretch.change ?? [], stretch.starts ?? []].flat()),
  ).size;
  const size =
    lines > 0
      ? plural(lines, changes > 0 ? 'line' : 'unchanged line')
      : plural(characters, changes > 0 ? 'character' : 'unchanged character');

  const names: string[] = [];
  for (const slice of hidden) {
    if (names.length > NAMES_IN_FOLD) break;
    const [start, end] = [slice.from, slice.to].map((row) => cells.placeOf(slice.block, 'left', row).offset);
    for (const entry of leftEntriesOf(slice.block)) {
      if (entry.head >= end || names.length > NAMES_IN_FOLD) break;
      const name = entry.head >= start ? nameOf(entry) : undefined;
      if (name) names.push(name);
    }
  }
  const listed = names.slice(0, NAMES_IN_FOLD).join(', ') + (names.length > NAMES_IN_FOLD ? ', …' : '');
  return [changes > 0 ? `${size} with ${plural(changes, 'change')}` : size, listed].filter(Boolean).join(' · ');
}

function* leftEntriesOf({ stretch: { slot } }: Block): Generator<Entry> {
  if (slot instanceof BranchSlot) yield slot.pair.left;
  else if (!(slot instanceof SameSlot)) yield* slot.change?.subject.entries?.left ?? [];
  else
    for (let index = 0; index < slot.count; index++)
      yield slot.first.left.parent?.child(slot.first.left.position + index) ?? slot.first.left;
}

function nameOf(entry: Entry): string | undefined {
  const { parent } = entry;
  if (!parent || (entry.isDocument && parent.size === 1)) return undefined;
  if (parent.isMap) return entry.name.slice(0, 40);
  const identity = parent.size <= IDENTITY_SAMPLE ? findIdentity([parent]) : undefined;
  return identity && fieldOf(entry, identity)?.value.slice(0, 40);
}
