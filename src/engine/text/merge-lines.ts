import type { Side } from '../sides';
import { isBlank, splitLines } from './lines';
import { commonStrings, NONE } from './sequence';

/** What a line merge gives when its conflicts go to the left, to the right, or to both in turn. */
export interface LineMerge extends Readonly<Record<Side | 'both', string>> {
  readonly clean: boolean;
}

export interface LineMergeOptions {
  /** Changes to neighbouring lines conflict, as they do in git. */
  readonly likeGit?: boolean;
  /** Where both sides insert lines and one's include all of the other's, those are taken. */
  readonly joinsInsertions?: boolean;
  readonly split?: (text: string) => string[];
}

/** One side's replacement for the base's lines from `start` up to `end`. */
interface Hunk {
  readonly side: Side;
  readonly start: number;
  readonly end: number;
  readonly lines: readonly string[];
}

export function mergeLines(left: string, right: string, base: string, options: LineMergeOptions = {}): LineMerge {
  const { likeGit = false, joinsInsertions = false, split = splitLines } = options;
  const original = split(base);
  const hunks = [...hunksOf('left', original, split(left)), ...hunksOf('right', original, split(right))];
  hunks.sort((a, b) => a.start - b.start || a.end - b.end);

  const merge = { left: '', right: '', both: '', clean: true };
  let copied = 0;
  for (let index = 0; index < hunks.length;) {
    const group = [hunks[index++]];
    let last = group[0];
    while (index < hunks.length && collide(last, hunks[index], likeGit)) {
      if (hunks[index].end >= last.end) last = hunks[index];
      group.push(hunks[index++]);
    }
    const { start } = group[0];
    const [ours, theirs] = [apply(group, 'left', original, last.end), apply(group, 'right', original, last.end)];
    const agreed =
      group.length === 1
        ? group[0].lines.join('')
        : ours === theirs
          ? ours
          : joinsInsertions && start === last.end
            ? fuller(ours, theirs)
            : undefined;
    const before = original.slice(copied, start).join('');
    merge.left += before + (agreed ?? ours);
    merge.right += before + (agreed ?? theirs);
    merge.both += before + (agreed ?? ours + theirs);
    merge.clean &&= agreed !== undefined;
    copied = last.end;
  }
  const rest = original.slice(copied).join('');
  return { left: merge.left + rest, right: merge.right + rest, both: merge.both + rest, clean: merge.clean };
}

function fuller(a: string, b: string): string | undefined {
  const written = (text: string): string[] => splitLines(text).filter((line) => !isBlank(line));
  const includes = (outer: string, inner: string): boolean =>
    !commonStrings(written(inner), written(outer)).includes(NONE);
  return includes(a, b) ? a : includes(b, a) ? b : undefined;
}

function collide(earlier: Hunk, later: Hunk, likeGit: boolean): boolean {
  if (later.start !== earlier.end) return later.start < earlier.end;
  if (likeGit || (earlier.start === earlier.end && later.start === later.end)) return true;
  // Next to each other, the same line from both sides is one change made twice.
  const lines = new Set(earlier.lines);
  return later.lines.some((line) => !isBlank(line) && lines.has(line));
}

function apply(group: readonly Hunk[], side: Side, original: readonly string[], end: number): string {
  let text = '';
  let copied = group[0].start;
  for (const hunk of group) {
    if (hunk.side !== side) continue;
    text += original.slice(copied, hunk.start).join('') + hunk.lines.join('');
    copied = hunk.end;
  }
  return text + original.slice(copied, end).join('');
}

function hunksOf(side: Side, base: readonly string[], lines: readonly string[]): Hunk[] {
  const partners = commonStrings(base, lines);
  const hunks: Hunk[] = [];
  let [start, from] = [0, 0];
  for (let at = 0; at <= base.length; at++) {
    const to = at < base.length ? partners[at] : lines.length;
    if (to === NONE) continue;
    // Among repeated lines a change can sit in several places. Both sides take the last, or it could apply twice.
    const slides = at < base.length && (at === start || to === from) && base[start] === lines[from];
    if (slides) {
      start++;
      from++;
      continue;
    }
    if (at > start || to > from) hunks.push({ side, start, end: at, lines: lines.slice(from, to) });
    [start, from] = [at + 1, to + 1];
  }
  return hunks;
}
