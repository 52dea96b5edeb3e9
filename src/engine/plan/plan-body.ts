// Walks a collection's entries in the result's order, and gives each its slot.
import { fieldOf, type Path } from '../paths/path';
import { mapVersions, type Side, type Version, type Versions } from '../core/sides';
import type { Entry } from '../syntax/entry';
import { leadText, sameText } from '../syntax/parts';
import { Shape } from '../syntax/tape';
import { NONE } from '../text/sequence';
import type { Change, Slot } from '../slots/change';
import type { Pair } from '../values/compose';
import { DetachedComments } from '../comments/detached-comments';
import { orderEntries, type Order, type Row } from '../order/order';
import type { Collections, Pairing } from '../match/pairing';
import { planLone, planPair, type Planning, type Surroundings } from './plan-entry';
import { planNote, planTail } from './plan-comments';
import { PositionFinder } from '../order/positions';
import { RivalOrders } from '../slots/rival-orders';
import { SIDES_ONLY, type Body } from '../slots/branch-slot';
import { GroupSlot } from '../slots/group-slot';
import type { LoneSlot } from '../slots/lone-slot';
import type { LooseLines } from '../slots/comment-slot';
import { SameSlot } from '../slots/same-slot';
import { withoutStaleComments } from '../comments/stale-comments';

/** A slot, with the row that it starts at. */
interface PlacedSlot {
  readonly slot: Slot;
  readonly row: Row | undefined;
}

export function planBody(
  planning: Planning,
  collections: Collections,
  pairing: Pairing,
  path: Path,
  frame: Side,
): Body {
  return new BodyPlanner(planning, collections, pairing, path, frame).plan();
}

/** The version that gives a renamed entry its path, which must be the same when the sides swap. */
function namesake({ left, right, base }: Pair, identity?: string): Entry {
  if (!base) return left;
  const nameOf = (entry: Entry): string | undefined =>
    entry.parent?.isMap ? entry.name : identity && fieldOf(entry, identity)?.value;
  if (nameOf(left) === nameOf(right) || nameOf(right) === nameOf(base)) return left;
  return nameOf(left) === nameOf(base) ? right : base;
}

class BodyPlanner {
  private readonly placed: PlacedSlot[] = [];
  private readonly order: Order;
  private readonly surroundings: Surroundings;
  private comments?: DetachedComments;
  /** Detached comments, by the left position that they follow. */
  private notesAfter?: Map<number, LooseLines>;
  private readonly positions: PositionFinder;
  private run?: SameSlot;

  constructor(
    private readonly planning: Planning,
    private readonly collections: Collections,
    private readonly pairing: Pairing,
    private readonly path: Path,
    private readonly frame: Side,
  ) {
    this.positions = new PositionFinder(collections, pairing);
    this.order = orderEntries(pairing, collections.left.isList);
    this.surroundings = {
      host: frame,
      shallow: collections.left.shape !== Shape.Stream && planning.scope.at(path).shallow === true,
    };
  }

  plan(): Body {
    const { planning, collections, path, order, placed } = this;
    const { rows, moves } = order;
    const change = this.logMoves();
    this.detachComments();
    this.addNoteAfter(NONE);
    for (let index = 0; index < rows.length;) index += this.addInsertionConflict(index) || this.addRow(index);
    const detached =
      this.notesAfter && mapVersions(collections, ({ size }, version) => this.comments?.lengthAt(version, size));
    this.add(undefined, planTail(planning, collections, path, this.frame, detached));
    return {
      slots: placed.map(({ slot }) => slot),
      moves: change && moves && { change, slotsOf: reordering(placed, moves.rowsOf) },
    };
  }

  private logMoves(): Change | undefined {
    const { moves } = this.order;
    const { log } = this.planning;
    if (!moves) return undefined;
    return moves.isConflict
      ? log.conflict(new RivalOrders(this.collections, this.pairing), this.path, 'order', '#order')
      : log.automatic(SIDES_ONLY, this.path, 'moved', moves.by, '#order');
  }

  private detachComments(): void {
    const { collections, pairing } = this;
    const { left, right, base } = collections;
    const partnerOf = (partners: Int32Array, position: number, size: number): number =>
      position < left.size ? partners[position] : size;
    for (let row = NONE; row < left.size; row++) {
      const onRight = row === NONE ? NONE : pairing.leftToRight[row];
      const inBase = row === NONE ? NONE : pairing.leftToBase[row];
      if (row !== NONE && (onRight === NONE || (base && inBase === NONE))) continue;
      const continues =
        partnerOf(pairing.leftToRight, row + 1, right.size) === onRight + 1 &&
        (!base || partnerOf(pairing.leftToBase, row + 1, base.size) === inBase + 1);
      if (continues) continue;

      const next = { left: row + 1, right: onRight + 1, base: base && inBase + 1 };
      this.comments ??= new DetachedComments(this.positions);
      const lines = this.comments.detachAt(next, this.planning.hasBase);
      if (!lines) continue;
      (this.notesAfter ??= new Map()).set(row, { collections, lines, above: next });
    }
  }

  private entriesAt(row: Row): Versions<Entry> {
    return mapVersions(this.positions.ofRow(row), (position, version) => {
      const entry = this.collections[version]?.child(position);
      const detached = this.comments?.lengthAt(version, position) ?? 0;
      return detached > 0 ? entry?.detach(detached) : entry;
    });
  }

  private add(row: Row | undefined, slot: Slot): void {
    this.placed.push({ slot, row });
    this.run = undefined;
  }

  private addNoteAfter(row: Row): void {
    const note = this.notesAfter?.get(row);
    if (note) this.add(undefined, planNote(this.planning, note, this.path, this.frame));
  }

  /** Returns how many rows it took. */
  private addRow(index: number): number {
    const { planning, pairing } = this;
    const row = this.order.rows[index];
    const versions = this.entriesAt(row);
    const { left, right, base } = versions;
    if (left && right) {
      const pair = { left, right, base };
      const isSame =
        sameText(left, right) &&
        (planning.hasBase ? base !== undefined && sameText(left, base) : !planning.scope.changesEqualEntries);
      if (isSame) this.addSame(row, pair);
      const skipped = isSame ? this.extendRun(index) : 0;
      if (skipped > 0) return 1 + skipped;
      if (!isSame) {
        const path = this.path.child(namesake(pair, pairing.identity), pairing.identity);
        this.add(row, planPair(planning, pair, path, this.surroundings));
      }
      this.addNoteAfter(row);
      return 1;
    }
    const entry = left ?? right;
    if (!entry) return 1;
    const holder = left ? 'left' : 'right';
    const slot = planLone(planning, versions, holder, entry, this.path.child(entry, pairing.identity));
    if (!base) slot.lead = withoutStaleComments(entry, holder, this.positions);
    if (!left && !base) slot.blankLine = this.missingBlankLine(entry, index);
    this.add(row, slot);
    return 1;
  }

  private addSame(row: Row, pair: SameSlot['first']): void {
    const { run } = this;
    const follows = (version: Version): boolean =>
      pair[version]?.position === (run?.first[version]?.position ?? NaN) + (run?.count ?? 0);
    if (run && follows('left') && follows('right') && (!pair.base || follows('base'))) {
      run.count++;
    } else {
      const slot = new SameSlot(pair, this.frame);
      this.add(row, slot);
      this.run = slot;
    }
  }

  /** Lengthens the run over the rows after `index` that read the same up to the next key, and returns their number. */
  private extendRun(index: number): number {
    const { left, right, base } = this.collections;
    const { leftToRight, leftToBase } = this.pairing;
    const { rows } = this.order;
    const isSameStride = (at: number): boolean => {
      const row = rows[at];
      if (rows[at + 1] !== row + 1 || leftToRight[row + 1] !== leftToRight[row] + 1) return false;
      if (base && leftToBase[row + 1] !== leftToBase[row] + 1) return false;
      const stride = left.strideAt(row);
      return stride === right.strideAt(leftToRight[row]) && (!base || stride === base.strideAt(leftToBase[row]));
    };
    let strides = 0;
    while (isSameStride(index + strides)) strides++;
    // An entry's comments stand in the stride before it, so it takes two strides to vouch for one entry.
    const skipped = Math.max(strides - 1, 0);
    if (this.run) this.run.count += skipped;
    return skipped;
  }

  // A first entry has no blank line above it. Where two firsts meet, the right's new one supplies it.
  private missingBlankLine(entry: Entry, index: number): LoneSlot['blankLine'] {
    const { left, right, base } = this.collections;
    const { rows } = this.order;
    const hasBlankLine = (sibling: Entry): boolean => leadText(sibling).startsWith('\n');
    const isSpaced = (collection: Entry): boolean =>
      collection.size > 1 &&
      collection.shape !== Shape.Stream &&
      [1, 2, 3].every((position) => position >= collection.size || hasBlankLine(collection.child(position)));
    const isNew = (row: Row): boolean => !base || this.positions.ofRow(row).base === undefined;
    if (
      rows[index + 1] === 0 &&
      isNew(0) &&
      isSpaced(left) &&
      !hasBlankLine(left.child(0)) &&
      !this.comments?.lengthAt('left', 0)
    )
      return 'below';
    const follows = entry.position === 0 && index > 0 && isNew(rows[index - 1]) && !hasBlankLine(entry);
    return follows && isSpaced(left) && isSpaced(right) ? 'above' : undefined;
  }

  /** Where both sides insert different items at one place, makes them one conflict and returns how many rows it took. */
  private addInsertionConflict(index: number): number {
    const { rows, isSorted, isMoved, moves } = this.order;
    const { leftToRight, leftToBase, rightToBase, insertions } = this.pairing;
    const isNewOnLeft = (row?: Row): boolean =>
      row !== undefined && row >= 0 && leftToRight[row] === NONE && leftToBase[row] === NONE;
    const isNewOnRight = (row?: Row): boolean => row !== undefined && row < 0 && rightToBase[~row] === NONE;
    if (insertions !== 'conflict' || !isNewOnLeft(rows[index]) || isNewOnLeft(rows[index - 1])) return 0;
    let middle = index;
    while (isNewOnLeft(rows[middle])) middle++;
    let end = middle;
    while (isNewOnRight(rows[end])) end++;
    // Items that came along with a moved one have their place by it, and an open order has no places yet.
    if (end === middle || isSorted() || moves?.isConflict || isMoved?.(rows[index - 1]) || isMoved?.(rows[end]))
      return 0;

    const entriesOf = (side: Side, from: number, to: number): Entry[] =>
      Array.from(rows.slice(from, to)).flatMap((row) => this.entriesAt(row)[side] ?? []);
    const slot = new GroupSlot({ left: entriesOf('left', index, middle), right: entriesOf('right', middle, end) });
    slot.change = this.planning.log.conflict(slot, this.path.child(slot.entries.left[0]), 'both-inserted', '#insert');
    this.add(rows[index], slot);
    return end - index;
  }
}

// Detached comments stay below the entry that they follow, and the tail stays last.
function reordering(placed: readonly PlacedSlot[], rowsOf: (side: Side) => readonly Row[]): (side: Side) => Slot[] {
  return (side) => reorder(placed, rowsOf(side));
}

function reorder(placed: readonly PlacedSlot[], rows: readonly Row[]): Slot[] {
  const ranks = new Map(rows.map((row, rank) => [row, rank]));
  let previous = NONE;
  const ranked = placed.map(({ slot, row }, index) => {
    if (row !== undefined) previous = ranks.get(row) ?? previous;
    return { slot, rank: index === placed.length - 1 ? Infinity : previous };
  });
  return ranked.sort((a, b) => a.rank - b.rank).map(({ slot }) => slot);
}
