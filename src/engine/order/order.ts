// Puts the paired and unpaired entries of a collection into one order.
import { addTo } from '../core/groups';
import type { Side } from '../core/sides';
import { invert, longestAscending, NONE } from '../text/sequence';
import { reconcileMoves } from './moves';
import type { Pairing } from '../match/pairing';
import { commonOrder, type Comparator } from './sorting';

/** An entry of the result: its position on the left, or for one that only the right has, `~position` there. */
export type Row = number;

export interface Order {
  readonly rows: readonly Row[] | Int32Array;
  /** Whether new entries were placed by sorting. */
  readonly isSorted: () => boolean;
  /** Whether a side moved the entry. */
  readonly isMoved?: (row: Row) => boolean;
  /** Set where a side moved entries. */
  readonly moves?: {
    readonly by: Side | 'both';
    readonly isConflict: boolean;
    /** The rows with the shared entries in that side's order. */
    readonly rowsOf: (side: Side) => readonly Row[];
  };
}

/** Positions on one side. */
export type Moved = ReadonlySet<number>;
const UNMOVED: Moved = new Set();

/** `orderMatters`: moves that contradict each other are a conflict, as they are in a list but not in a map. */
export function orderEntries(pairing: Pairing, orderMatters: boolean): Order {
  const { leftToRight, leftToBase, rightToBase, sortKeys } = pairing;
  if (leftToRight.length === rightToBase.length && leftToRight.every((partner, position) => partner === position)) {
    return { rows: leftToRight, isSorted: () => false };
  }
  const rightToLeft = invert(leftToRight, rightToBase.length);
  // The order is looked for only if new entries of both sides meet.
  let found: { compare?: Comparator } | undefined;
  const sorting = (): Comparator | undefined =>
    (found ??= { compare: sortKeys && commonOrder(sortKeys.left, sortKeys.right, orderMatters) }).compare;
  const arrangeWith = (leftMoved: Moved, rightMoved: Moved): Row[] =>
    arrange(pairing, rightToLeft, leftMoved, rightMoved, sorting);
  const isSorted = (): boolean => sorting() !== undefined;

  if (isAscending(leftToRight)) return { rows: arrangeWith(UNMOVED, UNMOVED), isSorted };

  const inAll = (toBase: Int32Array, toOther: Int32Array): Int32Array =>
    toBase.map((original, position) => (toOther[position] === NONE ? NONE : original));
  const leftMoved = outOfOrder(inAll(leftToBase, leftToRight));
  const rightMoved = outOfOrder(inAll(rightToBase, rightToLeft));
  const disagreeing = outOfOrder(rightToLeft);
  const rowsOf = (side: Side): Row[] =>
    side === 'left' ? arrangeWith(leftMoved, UNMOVED) : arrangeWith(UNMOVED, disagreeing);
  const inheritedDisagree = (): boolean =>
    outOfOrder(rightToLeft.map((partner, position) => (rightToBase[position] === NONE ? NONE : partner))).size > 0;

  const isMoved = (row: Row): boolean => leftMoved.has(row) || rightMoved.has(leftToRight[row]);
  const moved = (rows: readonly Row[], by: Side | 'both', isConflict = false): Order => ({
    rows,
    isSorted,
    isMoved,
    moves: { by, isConflict, rowsOf },
  });

  if (leftMoved.size + rightMoved.size === 0 || !inheritedDisagree()) {
    // Both sides inserted the same item, in different places.
    const isConflict = pairing.insertions === 'conflict' && disagreeing.size > 0;
    return isConflict ? moved(rowsOf('left'), 'both', true) : { rows: rowsOf('left'), isSorted };
  }
  if (rightMoved.size === 0) return moved(rowsOf('left'), 'left');

  const rightAlone = new Set([...rightMoved].filter((position) => !leftMoved.has(rightToLeft[position])));
  const rows = arrangeWith(leftMoved, rightAlone);
  if (leftMoved.size === 0) return moved(rows, 'right');
  const agreed = orderMatters ? reconcileMoves(rows, pairing, leftMoved, rightMoved) : rows;
  return moved(agreed ?? rowsOf('left'), 'both', !agreed);
}

function isAscending(partners: Int32Array): boolean {
  let last = NONE;
  for (let position = 0; position < partners.length; position++) {
    if (partners[position] === NONE) continue;
    if (partners[position] < last) return false;
    last = partners[position];
  }
  return true;
}

function outOfOrder(partners: Int32Array): Moved {
  const kept = longestAscending(partners);
  const moved = new Set<number>();
  for (let position = 0; position < partners.length; position++)
    if (partners[position] !== NONE && !kept[position]) moved.add(position);
  return moved;
}

/** The left's order, with each of the right's own or moved entries after its nearest preceding sibling, past the left's own. */
function arrange(
  pairing: Pairing,
  rightToLeft: Int32Array,
  leftMoved: Moved,
  rightMoved: Moved,
  sorting: () => Comparator | undefined,
): Row[] {
  const { leftToRight, leftToBase, sortKeys, appends } = pairing;
  const following = new Map<number, number[]>();
  let anchor = appends ? leftToRight.length - 1 : NONE;
  for (let position = 0; position < rightToLeft.length; position++) {
    const partner = rightToLeft[position];
    if (partner === NONE || rightMoved.has(position)) addTo(following, anchor, position);
    else if (!leftMoved.has(partner) && !appends) anchor = partner;
  }

  const rows: Row[] = [];
  let waiting: readonly number[] = following.get(NONE) ?? [];
  let next = 0;
  const placeWhile = (isDue: (position: number) => boolean): void => {
    for (; next < waiting.length && isDue(waiting[next]); next++)
      rows.push(rightToLeft[waiting[next]] === NONE ? ~waiting[next] : rightToLeft[waiting[next]]);
  };
  for (let row = 0; row < leftToRight.length; row++) {
    const partner = leftToRight[row];
    if (rightMoved.size > 0 && rightMoved.has(partner)) continue;
    if (next < waiting.length) {
      const isLeftsOwn = partner === NONE || leftMoved.has(row);
      const compare = isLeftsOwn ? sorting() : undefined;
      if (compare && sortKeys) placeWhile((position) => compare(sortKeys.right[position], sortKeys.left[row]) < 0);
      else if (!isLeftsOwn || (partner === NONE && leftToBase[row] !== NONE)) placeWhile(() => true);
    }
    rows.push(row);
    const own = following.get(row);
    if (own) [waiting, next] = [own, 0];
  }
  placeWhile(() => true);
  return rows;
}
