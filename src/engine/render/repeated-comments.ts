import type { Source } from '../syntax/source';
import { splitLines } from '../text/lines';

const isComment = (line: string): boolean => /^\s*(?:#|\/\/)/.test(line);
const compact = (lines: string): string => lines.replace(/^\s+|[ \t]+$/gm, '');

const compacted = new WeakMap<Source, string>();

/** The notes without the comments at their start that `written` already ends in, unless an input repeats them too. */
export function withoutEcho(written: string, notes: string, sources: readonly Source[]): string {
  const above = splitLines(compact(written.slice(-2 * notes.length - 200)));
  if (!isComment(above.at(-1) ?? '')) return notes;
  const lines = splitLines(notes);
  const ending = above.slice(above.findLastIndex((line) => !isComment(line)) + 1).join('');
  for (let count = lines.length; count > 0; count--) {
    const echo =
      isComment(lines[count - 1]) && compact(lines[count - 1]) === above.at(-1)
        ? compact(lines.slice(0, count).join(''))
        : '';
    if (!/\p{L}/u.test(echo) || !`\n${ending}`.endsWith(`\n${echo}`)) continue;
    const repeats = (source: Source): boolean =>
      compacted
        .set(source, compacted.get(source) ?? compact(source.text))
        .get(source)
        ?.includes(echo + echo) === true;
    return sources.some(repeats) ? notes : lines.slice(count).join('');
  }
  return notes;
}
