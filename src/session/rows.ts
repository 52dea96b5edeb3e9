import type { Choices } from '../engine/merge/change';
import { BranchSlot } from '../engine/merge/slots/branch-slot';
import { SameSlot } from '../engine/merge/slots/same-slot';
import { findIdentity } from '../engine/merge/identity';
import { fieldOf } from '../engine/options/path';
import type { Entry } from '../engine/syntax/entry';
import { lineStarts } from '../engine/text/lines';
import type { Cells } from './cells';
import { guttersOf, headingOf, PLAIN_TONES, tonesOf, wholeGutters } from './controls';
import type { Outline, Slice } from './outline';
import { isEmpty } from './pieces';
import type { LineRow, Row } from './protocol';
import type { Block, Sheet } from './sheet';
import { plural } from '../engine/text/plural';

const NAMES_IN_FOLD = 4;
const IDENTITY_SAMPLE = 200;

export interface Page {
  readonly sheet: Sheet;
  readonly outline: Outline;
  readonly cells: Cells;
  readonly choices: Choices;
}

export function rowsBetween(page: Page, first: number, end: number): Row[] {
  const rows: Row[] = [];
  for (const [section, start] of page.outline.between(first, end)) {
    if (section.type === 'heading') rows.push(headingOf(section.change, page.choices.get(section.change.id)));
    else if (section.type === 'fold')
      rows.push({ type: 'fold', key: section.key, label: foldLabel(page, section.hidden) });
    else {
      const last = Math.min(section.to, section.from + end - start);
      for (let row = section.from + Math.max(first - start, 0); row < last; row++)
        rows.push(lineRow(page, section.block, row));
    }
  }
  return rows;
}

function lineRow({ sheet, cells, choices }: Page, block: Block, row: number): LineRow {
  const { change, branch, starts, ranges } = block;
  const chosen = change && choices.get(change.id);
  const ownGutters =
    change && starts?.includes(change) ? guttersOf(change, chosen) : branch?.whole && wholeGutters(branch.whole);
  return {
    type: 'line',
    cells: Object.fromEntries(sheet.columns.map((column) => [column, cells.cellAt(block, column, row)])),
    tones: change ? tonesOf(change, chosen) : PLAIN_TONES,
    missing: sheet.columns.filter((column) => isEmpty(ranges[column]) && !(column === 'result' && block.isOpen)),
    gutters: row === 0 ? ownGutters : undefined,
    changeId: change?.id,
    problem: row === 0 ? block.problem : undefined,
  };
}

function foldLabel({ sheet, cells }: Page, hidden: readonly Slice[]): string {
  const [first, last] = [hidden[0], hidden[hidden.length - 1]];
  const text = sheet.texts.result.slice(
    cells.offsetAt(first.block, 'result', first.from),
    cells.offsetAt(last.block, 'result', last.to),
  );
  const lines = lineStarts(text).length - 1;
  const changes = hidden
    .flatMap(({ block, from }) => (from === 0 ? (block.starts ?? []) : []))
    .filter(({ kind }) => kind !== 'left-only').length;
  const size =
    lines > 0
      ? plural(lines, changes > 0 ? 'line' : 'unchanged line')
      : plural(text.length, changes > 0 ? 'character' : 'unchanged character');

  const names: string[] = [];
  for (const slice of hidden) {
    if (names.length > NAMES_IN_FOLD) break;
    const [start, end] = [slice.from, slice.to].map((row) => cells.offsetAt(slice.block, 'left', row));
    for (const entry of leftEntriesOf(slice.block)) {
      if (entry.head >= end || names.length > NAMES_IN_FOLD) break;
      const name = entry.head >= start ? nameOf(entry) : undefined;
      if (name) names.push(name);
    }
  }
  const listed = names.slice(0, NAMES_IN_FOLD).join(', ') + (names.length > NAMES_IN_FOLD ? ', …' : '');
  return [changes > 0 ? `${size} with ${plural(changes, 'change')}` : size, listed].filter(Boolean).join(' · ');
}

function* leftEntriesOf({ slot }: Block): Generator<Entry> {
  if (slot instanceof BranchSlot) yield slot.pair.left;
  else if (!(slot instanceof SameSlot)) yield* slot.change?.subject.entries?.left ?? [];
  else
    for (let index = 0; index < slot.count; index++)
      yield slot.first.left.parent?.child(slot.first.left.position + index) ?? slot.first.left;
}

function nameOf(entry: Entry): string | undefined {
  const { parent } = entry;
  if (!parent || parent.isMap) return entry.name.slice(0, 40);
  const identity = parent.size <= IDENTITY_SAMPLE ? findIdentity([parent]) : undefined;
  return identity && fieldOf(entry, identity)?.value.slice(0, 40);
}
