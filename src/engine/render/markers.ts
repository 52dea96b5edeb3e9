import { lineStart, lineStarts, nextLine, splitLines } from '../text/lines';
import { commonStrings, NONE } from '../text/sequence';
import type { MarkDraft } from './draft';
import type { Layout } from './layout';
import type { PlacedMark } from './output';

export interface MarkerStyle {
  readonly size?: number;
  readonly leftLabel?: string;
  readonly rightLabel?: string;
}

interface Hunk {
  leftStart: number;
  leftEnd: number;
  rightStart: number;
  rightEnd: number;
  /** A conflict's own lines, not a neighbour's that differ by a comma or a dash. */
  isConflict: boolean;
}

/**
 * Puts git's markers around the lines in which two layouts of one plan differ.
 * Keeping all left halves gives back the first layout, and all right halves the second.
 */
export function withMarkers(
  left: Layout,
  right: Layout,
  isConflict: (mark: MarkDraft) => boolean,
  style: MarkerStyle = {},
): string {
  const { size = 7, leftLabel = 'left', rightLabel = 'right' } = style;
  const parts: string[] = [];
  let copied = 0;
  for (const hunk of joinNeighbours(wholeLines(differences(left, right, isConflict), left.text, right.text))) {
    parts.push(
      left.text.slice(copied, hunk.leftStart),
      `${'<'.repeat(size)} ${leftLabel}\n`,
      left.text.slice(hunk.leftStart, hunk.leftEnd),
      `${'='.repeat(size)}\n`,
      right.text.slice(hunk.rightStart, hunk.rightEnd),
      `${'>'.repeat(size)} ${rightLabel}\n`,
    );
    copied = hunk.leftEnd;
  }
  return parts.join('') + left.text.slice(copied);
}

/** Marks for two texts that come without any: one wherever they start or cease to agree. */
export function markByLine(left: string, right: string): [Layout, Layout] {
  const partners = commonStrings(splitLines(left), splitLines(right));
  const [leftStarts, rightStarts] = [lineStarts(left), lineStarts(right)];
  const mark: MarkDraft = { type: 'mark' };
  const layouts = [left, right].map((text) => ({ text, marks: [] as PlacedMark[] }));
  partners.forEach((partner, line) => {
    if (partner === NONE) return;
    layouts[0].marks.push({ mark, offset: leftStarts[line] }, { mark, offset: leftStarts[line + 1] });
    layouts[1].marks.push({ mark, offset: rightStarts[partner] }, { mark, offset: rightStarts[partner + 1] });
  });
  return [layouts[0], layouts[1]];
}

function differences(left: Layout, right: Layout, isConflict: (mark: MarkDraft) => boolean): Hunk[] {
  const hunks: Hunk[] = [];
  const count = Math.min(left.marks.length, right.marks.length);
  const boundary = ({ marks, text }: Layout, index: number): number =>
    index < 0 ? 0 : index < count ? marks[index].offset : text.length;
  for (let index = -1; index < count; index++) {
    const [leftStart, leftEnd] = [boundary(left, index), boundary(left, index + 1)];
    const [rightStart, rightEnd] = [boundary(right, index), boundary(right, index + 1)];
    if (left.text.slice(leftStart, leftEnd) === right.text.slice(rightStart, rightEnd)) continue;
    const own = index >= 0 && left.marks[index].mark === right.marks[index].mark && isConflict(left.marks[index].mark);
    hunks.push({ leftStart, leftEnd, rightStart, rightEnd, isConflict: own });
  }
  return hunks;
}

// The text between hunks is the same on both sides, so both grow by the same amount.
function wholeLines(hunks: readonly Hunk[], left: string, right: string): Hunk[] {
  const grown: Hunk[] = [];
  const startsLine = (text: string, offset: number): boolean => offset === 0 || text[offset - 1] === '\n';
  for (let index = 0; index < hunks.length; index++) {
    const hunk = { ...hunks[index] };
    const before = hunk.leftStart - lineStart(left, hunk.leftStart);
    hunk.leftStart -= before;
    hunk.rightStart -= before;
    let end = -1;
    while (!startsLine(left, hunk.leftEnd) || !startsLine(right, hunk.rightEnd)) {
      if (end <= hunk.leftEnd) end = nextLine(left, hunk.leftEnd);
      const next = hunks.at(index + 1);
      if (next && (next.leftStart < end || next.leftStart === hunk.leftEnd)) {
        [hunk.leftEnd, hunk.rightEnd] = [next.leftEnd, next.rightEnd];
        hunk.isConflict ||= next.isConflict;
        index++;
      } else {
        hunk.rightEnd += end - hunk.leftEnd;
        hunk.leftEnd = end;
        break;
      }
    }
    grown.push(withoutCommonLines(hunk, left, right));
  }
  return grown.filter((hunk) => hunk.leftStart < hunk.leftEnd || hunk.rightStart < hunk.rightEnd);
}

function withoutCommonLines(hunk: Hunk, left: string, right: string): Hunk {
  const ours = splitLines(left.slice(hunk.leftStart, hunk.leftEnd));
  const theirs = splitLines(right.slice(hunk.rightStart, hunk.rightEnd));
  let spare = Math.min(ours.length, theirs.length);
  for (let line = 0; spare > 0 && ours[line] === theirs[line]; line++, spare--) {
    hunk.leftStart += ours[line].length;
    hunk.rightStart += ours[line].length;
  }
  for (let line = 1; spare > 0 && ours[ours.length - line] === theirs[theirs.length - line]; line++, spare--) {
    hunk.leftEnd -= ours[ours.length - line].length;
    hunk.rightEnd -= ours[ours.length - line].length;
  }
  return hunk;
}

// Conflicts on neighbouring lines stay apart, so that each can be settled by itself.
function joinNeighbours(hunks: readonly Hunk[]): Hunk[] {
  const joined: Hunk[] = [];
  for (const hunk of hunks) {
    const last = joined.at(-1);
    if (last?.leftEnd === hunk.leftStart && !(last.isConflict && hunk.isConflict)) {
      Object.assign(last, {
        leftEnd: hunk.leftEnd,
        rightEnd: hunk.rightEnd,
        isConflict: last.isConflict || hunk.isConflict,
      });
    } else {
      joined.push(hunk);
    }
  }
  return joined;
}
