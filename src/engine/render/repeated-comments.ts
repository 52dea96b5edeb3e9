import type { Source } from '../syntax/source';
import { splitLines } from '../text/lines';

// Only the end of what is written can repeat the comments. It may be indented further than they are.
const INDENTED_GROWTH = 2;
const SPARE_LENGTH = 200;

const isComment = (line: string): boolean => /^\s*(?:#|\/\/)/.test(line);
const compact = (lines: string): string => lines.replace(/^\s+|[ \t]+$/gm, '');

const compacted = new WeakMap<Source, string>();

/** The comments without the comments at their start that `written` already ends in, unless an input repeats them too. */
export function withoutRepeated(written: string, comments: string, sources: readonly Source[]): string {
  const above = splitLines(compact(written.slice(-(INDENTED_GROWTH * comments.length + SPARE_LENGTH))));
  if (!isComment(above.at(-1) ?? '')) return comments;
  const lines = splitLines(comments);
  const ending = above.slice(above.findLastIndex((line) => !isComment(line)) + 1).join('');
  for (let count = lines.length; count > 0; count--) {
    const repeated =
      isComment(lines[count - 1]) && compact(lines[count - 1]) === above.at(-1)
        ? compact(lines.slice(0, count).join(''))
        : '';
    if (!/\p{L}/u.test(repeated) || !`\n${ending}`.endsWith(`\n${repeated}`)) continue;
    const repeats = (source: Source): boolean =>
      compacted
        .set(source, compacted.get(source) ?? compact(source.text))
        .get(source)
        ?.includes(repeated + repeated) === true;
    return sources.some(repeats) ? comments : lines.slice(count).join('');
  }
  return comments;
}
