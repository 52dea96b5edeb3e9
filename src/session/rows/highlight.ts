import { commonStrings, NONE } from '../../engine/inspect';
import type { Range } from '../alignment/ranges';

const LONGEST_COMPARED = 20_000;
const WORD = /[\p{L}\p{N}_]+|\S/gu;

/** The ranges of `text` whose words `other` does not have there. Spacing and a final comma do not count. */
export function changedRanges(text: string, other: string): Range[] {
  if (text.length + other.length > LONGEST_COMPARED) return changedMiddle(text, other);
  const [words, otherWords] = [text, other].map((own) => [...own.replace(/,\s*$/, '').matchAll(WORD)]);
  const partners = commonStrings(
    words.map(([word]) => word),
    otherWords.map(([word]) => word),
  );
  const ranges: Range[] = [];
  words.forEach(({ 0: word, index }, position) => {
    if (partners[position] !== NONE) return;
    const last = ranges.at(-1);
    // A single mark between two changed words is part of the change, as in `4.1`.
    const joins = last !== undefined && /^ ?[^\s\w]? ?$/.test(text.slice(last.end, index));
    if (joins) ranges[ranges.length - 1] = { start: last.start, end: index + word.length };
    else ranges.push({ start: index, end: index + word.length });
  });
  return ranges;
}

function changedMiddle(text: string, other: string): Range[] {
  let [start, end] = [0, text.length];
  while (start < end && text[start] === other[start]) start++;
  for (
    let otherEnd = other.length;
    end > start && otherEnd > start && text[end - 1] === other[otherEnd - 1];
    otherEnd--
  )
    end--;
  return start < end ? [{ start, end }] : [];
}
