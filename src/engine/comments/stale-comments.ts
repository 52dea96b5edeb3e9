// An entry that is inserted below a comment takes that comment along, even if the other side deleted it.
import { otherSide, type Side, type Version } from '../core/sides';
import type { Entry } from '../syntax/entry';
import { bodyEnd, startOf, tailEnd } from '../syntax/extent';
import { linesAbove, linesAbovePosition } from '../syntax/parts';
import { findComments, isOnlyComments } from '../syntax/comments';
import { isBlank, splitLines } from '../text/lines';
import type { PositionFinder } from '../order/positions';

/** The search for the next inherited entry stops here, so that a long insertion takes linear time. */
const LONGEST_INSERTION = 20;

/** The lines above an entry that `holder` added, without the comments that the other side deleted there. Nothing if there are none. */
export function withoutStaleComments(entry: Entry, holder: Side, positions: PositionFinder): string | undefined {
  const { collections } = positions;
  const above = collections.base ? linesAbove(entry) : '';
  if (!collections.base || isBlank(above)) return undefined;
  const side = otherSide(holder);
  const isAdded = (version: Version, position: number): boolean => positions.of(version, position).base === undefined;
  let next = entry.position + 1;
  while (isAdded(holder, next) && next < entry.position + LONGEST_INSERTION) next++;
  const { base: inBase, [side]: inOther } = positions.of(holder, next);
  if (inBase === undefined || inOther === undefined) return undefined;

  const other = collections[side];
  const { text, format } = other.source;
  const inherited = new Set(findComments(linesAbovePosition(collections.base, inBase), format));
  // A comment that was reworded, not deleted, is a conflict, in which the holder's half needs it.
  if (!findComments(linesAbovePosition(other, inOther), format).every((comment) => inherited.has(comment)))
    return undefined;
  let first = inOther;
  while (first > 0 && isAdded(side, first - 1)) first--;
  const there = text.slice(
    first < other.size ? startOf(other.child(first)) : bodyEnd(other),
    inOther < other.size ? other.child(inOther).head : tailEnd(other),
  );
  const kept = splitLines(above)
    .filter((line) => !inherited.has(line.trim()) || there.includes(line.trim()))
    .join('');
  return kept !== above && isOnlyComments(kept, format) ? kept : undefined;
}
