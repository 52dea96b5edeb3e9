// Plans the comments that belong to a place and not to an entry.
import type { Path } from '../options/path';
import { innerMargin } from '../render/draft';
import { mapVersions, SIDES, type Side, type Version, type Versions } from '../sides';
import { bodyEnd, endOf } from '../syntax/extent';
import { tailText } from '../syntax/parts';
import { isBlank, shiftLines } from '../text/lines';
import type { Span } from './change';
import { mergeTrivia, wording } from './notes';
import type { Collections } from './pairing';
import type { Planning } from './plan-entry';
import { NoteSlot } from './slots/note-slot';

export interface LooseLines {
  readonly collections: Collections;
  readonly lines: Versions<string>;
  readonly spans: () => Versions<Span>;
}

export function planNote(
  { hasBase, log }: Planning,
  { collections, lines, spans }: LooseLines,
  path: Path,
  frame: Side,
): NoteSlot {
  const { format } = collections.left.source;
  const margin = lines.left || lines.right || lines.base ? innerMargin(collections[frame]) : '';
  const {
    left = '',
    right = '',
    base = '',
  } = mapVersions(collections, (collection, version) => {
    const own = lines[version];
    return own && shiftLines(own, innerMargin(collection), margin);
  });
  if (!hasBase)
    return new NoteSlot(
      { automatic: collections.left.isEmpty && isBlank(left) ? right : left, left, right },
      margin,
      spans,
    );

  const merge = mergeTrivia(left, right, base, format);
  if (!merge.clean) {
    const slot = new NoteSlot({ ...merge, automatic: merge.left, base }, margin, spans);
    slot.change = log.conflict(slot, path, 'comment', '#note');
    return slot;
  }
  const slot = new NoteSlot({ automatic: merge.left, left, right, base }, margin, spans);
  const authors = SIDES.filter((side) => wording({ left, right }[side], format) !== wording(base, format));
  if (authors.length > 0)
    slot.change = log.automatic(slot, path, 'commented', authors.length > 1 ? 'both' : authors[0], '#note');
  return slot;
}

/** The slot for all that follows a collection's last entry: comments, and a closing bracket. */
export function planTail(
  planning: Planning,
  collections: Collections,
  path: Path,
  frame: Side,
  detached: (version: Version) => number,
): NoteSlot {
  const spans = (): Versions<Span> =>
    mapVersions(collections, (collection, version) => {
      const start = bodyEnd(collection) + detached(version);
      return { start, keyLine: start, end: endOf(collection) };
    });
  const lines = mapVersions(collections, (collection, version) => tailText(collection).slice(detached(version)));
  return planNote(planning, { collections, lines, spans }, path, frame);
}
