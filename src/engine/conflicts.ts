import { summaryOf } from './convert/summary';
import { causeOf } from './merge/causes';
import type { Change, Slot } from './merge/change';
import type { Rendering, Sources } from './plan';
import { skipSpaces } from './text/lines';

const SHOWN_LENGTH = 40;

export interface Conflict {
  readonly path: string;
  readonly kind: string;
  /** The cause and the values, for people. Its wording may change. */
  readonly message: string;
  /** Where it stands on the left, from 1. If the left lacks the key, where it would stand. */
  readonly line: number;
  readonly column: number;
  readonly rightLine: number;
}

function messageOf(change: Change): string {
  const { left, right } = (change.kind === 'comment' ? undefined : change.subject.entries) ?? {};
  return left && right
    ? `${causeOf(change)} (${summaryOf(left[0], SHOWN_LENGTH)} | ${summaryOf(right[0], SHOWN_LENGTH)})`
    : causeOf(change);
}

/** The open conflicts, each with its place in the inputs. */
export function locateConflicts(sources: Sources, { open, marks }: Pick<Rendering, 'open' | 'marks'>): Conflict[] {
  const conflicts: Conflict[] = [];
  const add = (change: Change, leftOffset: number, rightOffset: number): void => {
    const { line, column } = sources.left.placeOf(skipSpaces(sources.left.text, leftOffset));
    conflicts.push({
      path: change.path.toString(),
      kind: change.kind,
      message: messageOf(change),
      line,
      column,
      rightLine: sources.right.placeOf(rightOffset).line,
    });
  };
  const unplaced = new Set(open);
  const reached = { left: 0, right: 0 };
  for (const { mark } of marks) {
    const slot = mark as Slot;
    const { left, right } = slot.spans();
    for (const change of [slot.change, slot.orderChange]) {
      if (change && unplaced.delete(change))
        add(change, left?.keyLine ?? reached.left, right?.keyLine ?? reached.right);
    }
    reached.left = left?.end ?? reached.left;
    reached.right = right?.end ?? reached.right;
  }
  return conflicts;
}
