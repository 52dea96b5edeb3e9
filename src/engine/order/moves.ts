// Where both sides moved items of a list, finds the one order that has all of their moves, if there is one.
import { addTo } from '../core/groups';
import { NONE } from '../text/sequence';
import type { Moved, Row } from './order';
import type { Pairing } from '../match/pairing';

const MAX_COMPARED = 3000;

/** The rows in that order. An entry that a version lacks stays below the one that it follows in `rows`. */
export function reconcileMoves(
  rows: readonly Row[],
  pairing: Pairing,
  leftMoved: Moved,
  rightMoved: Moved,
): Row[] | undefined {
  const { leftToRight, leftToBase } = pairing;
  const shared: Row[] = [];
  const followers = new Map<Row | undefined, Row[]>();
  for (const row of rows) {
    if (row >= 0 && leftToRight[row] !== NONE && leftToBase[row] !== NONE) shared.push(row);
    else addTo(followers, shared.at(-1), row);
  }
  shared.sort((a, b) => (precedes(a, b, pairing) ? -1 : 1));
  if (!honoursBoth(shared, pairing) || hasRivalMoves(shared, pairing, leftMoved, rightMoved)) return undefined;
  return [followers.get(undefined) ?? [], ...shared.map((row) => [row, ...(followers.get(row) ?? [])])].flat();
}

/** Two entries stand as both sides have them, or as the side that swapped them has them. */
function precedes(a: Row, b: Row, { leftToRight, leftToBase }: Pairing): boolean {
  const onLeft = a < b;
  return onLeft === leftToBase[a] < leftToBase[b] ? leftToRight[a] < leftToRight[b] : onLeft;
}

/** Whether both sides moved one entry, to different places among those that neither moved. */
function hasRivalMoves(shared: readonly Row[], { leftToRight }: Pairing, leftMoved: Moved, rightMoved: Moved): boolean {
  const placesOn = (positionOf: (row: Row) => number): Map<Row, number> => {
    const places = new Map<Row, number>();
    let passed = 0;
    for (const row of shared.toSorted((a, b) => positionOf(a) - positionOf(b))) {
      const movers = Number(leftMoved.has(row)) + Number(rightMoved.has(leftToRight[row]));
      if (movers === 0) passed++;
      if (movers === 2) places.set(row, passed);
    }
    return places;
  };
  const onRight = placesOn((row) => leftToRight[row]);
  return [...placesOn((row) => row)].some(([row, place]) => onRight.get(row) !== place);
}

// Each pair is compared only across the stretch in which the versions disagree.
function honoursBoth(shared: readonly Row[], pairing: Pairing): boolean {
  const versions = [shared, ...[pairing.leftToRight, pairing.leftToBase].map((to) => shared.map((row) => to[row]))];
  const lowestFrom = versions.map((positions) => {
    const lowest = [...positions];
    for (let index = lowest.length - 2; index >= 0; index--) lowest[index] = Math.min(lowest[index], lowest[index + 1]);
    return lowest;
  });
  let highest = versions.map(() => NONE);
  let stretchStart = 0;
  return shared.every((row, index) => {
    if (highest.every((position, version) => position < lowestFrom[version][index])) stretchStart = index;
    highest = highest.map((position, version) => Math.max(position, versions[version][index]));
    return (
      index - stretchStart <= MAX_COMPARED &&
      shared.slice(stretchStart, index).every((earlier) => precedes(earlier, row, pairing))
    );
  });
}
