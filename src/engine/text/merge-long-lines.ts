// A merge by line whose cost follows the differences. It cuts the texts where all three agree, and merges the parts.
import { lineStart, nextLine } from './lines';
import { mergeLines } from './merge-lines';
import { NONE } from './sequence';
import { commonLength } from './shared-text';

/** Shorter texts are merged in one part. */
const LONG_TEXT = 200_000;
/** Texts are cut only within a stretch of this length that all three have. */
const STRIDE = 256;
const STRIDES_LENGTH = 64 * STRIDE;

/** Where one side rewrote this much without a pause and the other changed some of it, git is all but sure to conflict. */
const LONGEST_REWRITE = 1_000_000;

type Three<T> = readonly [T, T, T];

/** What git's merge of the texts gives, if that has no conflict. */
export function mergeAsGit(left: string, right: string, base: string): string | undefined {
  const texts = [left, right, base] as const;
  const parts: string[] = [];
  let starts: readonly number[] = [0, 0, 0];
  while (starts.some((start, at) => start < texts[at].length)) {
    const agreed = base.length < LONG_TEXT ? 0 : agreeingLines(texts, starts);
    const from = starts.map((start) => start + agreed);
    const to = (base.length < LONG_TEXT ? undefined : nextCut(texts, from)) ?? texts.map(({ length }) => length);
    const [onLeft, onRight, inBase] = texts.map((text, at) => text.slice(from[at], to[at]));
    const merged = mergePart(onLeft, onRight, inBase);
    if (merged === undefined) return undefined;
    parts.push(base.slice(starts[2], from[2]), merged);
    starts = to;
  }
  return parts.join('');
}

function mergePart(left: string, right: string, base: string): string | undefined {
  if (left === base || right === base) return left === base ? right : left;
  if (base.length > LONGEST_REWRITE) return undefined;
  const merge = mergeLines(left, right, base, { neighbours: 'none' });
  return merge.clean ? merge.left : undefined;
}

/** The length of the whole lines that all texts have next, less some context. */
function agreeingLines([left, right, base]: Three<string>, starts: readonly number[]): number {
  let length = 0;
  for (let found = STRIDES_LENGTH; found === STRIDES_LENGTH; length += found - (found % STRIDE)) {
    found = commonLength(left, starts[0] + length, base, starts[2] + length, STRIDES_LENGTH);
    found = commonLength(right, starts[1] + length, base, starts[2] + length, found);
  }
  return Math.max(lineStart(base, starts[2] + Math.max(length - STRIDE, 0)) - starts[2], 0);
}

/** A line start past the next difference, with text around it that each version has once nearby. */
function nextCut(texts: Three<string>, from: readonly number[]): number[] | undefined {
  const base = texts[2];
  for (let reach = 2 * STRIDE; from[2] + reach + 2 * STRIDE < base.length; reach *= 2) {
    const cut = nextLine(base, from[2] + reach);
    const probe = base.slice(cut - STRIDE / 2, cut + STRIDE / 2);
    const found = texts.map((text, at) => {
      const nearby = text.slice(from[at], from[at] + 2 * (cut - from[2]) + STRIDE);
      const offset = nearby.indexOf(probe);
      return offset < 0 || nearby.includes(probe, offset + 1) ? NONE : from[at] + offset + STRIDE / 2;
    });
    if (!found.includes(NONE)) return found;
  }
  return undefined;
}
