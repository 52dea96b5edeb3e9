// Merges the comments and blank lines around an entry.
import type { Side, Versions } from '../core/sides';
import type { Entry } from '../syntax/entry';
import { hasStartMarker } from '../syntax/extent';
import type { Format } from '../formats/detect';
import { allComments, NO_NOTES, NOTE_FIELDS, notesOf, sameText, type Notes } from '../syntax/parts';
import { commentsOf, isTrivia, wordsOf } from '../syntax/comments';
import { isBlank, shiftLines, splitLines } from '../text/lines';
import { mergeLines, type LineMerge } from '../text/merge-lines';

const agreed = (text: string): LineMerge => ({ left: text, right: text, both: text, clean: true });

/** What the trivia says, without its spacing. */
export function wording(trivia: string, format: Format): string {
  if (isBlank(trivia)) return '';
  return [...(format === 'yaml' ? (trivia.match(/^%.*/gm) ?? []) : []), ...commentsOf(trivia, format)].join('\n');
}

// A merge by line can split a block comment, or double a document marker.
function isSound(trivia: string, format: Format): boolean {
  if (format === 'json') return isTrivia(trivia, format);
  return [/^---(?=\s)/gm, /^%YAML/gm].every((marker) => (trivia.match(marker) ?? []).length < 2);
}

/** Only words conflict. Where both sides changed just the spacing, the left's stays. */
export function mergeTrivia(left: string, right: string, base: string, format: Format): LineMerge {
  if (left === base) return agreed(right);
  if (right === base || left === right) return agreed(left);
  const merge = mergeLines(left, right, base, { areComments: true });
  const sound = [merge.left, merge.right].every((text) => isSound(text, format));
  const isOneLine = !(left + right + base).includes('\n');
  if (merge.clean && sound && !isOneLine) return merge;

  const [ours, theirs, original] = [left, right, base].map((text) => wording(text, format));
  if (theirs === original || theirs === ours) return agreed(left);
  if (ours === original) return agreed(right);
  if (!sound || isOneLine)
    return { left, right, both: isSound(left + right, format) ? left + right : left, clean: false };
  return { ...merge, both: isSound(merge.both, format) ? merge.both : merge.left };
}

/** The comments in and around an entry that its base does not have. */
export function newComments(entry: Entry, base: Entry): string[] {
  if (sameText(entry, base)) return [];
  const known = new Set(allComments(base));
  return allComments(entry).filter((comment) => !known.has(comment));
}

export interface MergedNotes extends Readonly<Record<Side | 'both', Notes>> {
  readonly clean: boolean;
}

/** Three-way. `host` is the side whose indentation the result is expected to have. */
export function mergeNotes(entries: Versions<Entry> & Record<Side, Entry>, host: Side): MergedNotes {
  const notes = { left: notesOf(entries.left), right: notesOf(entries.right) };
  const base = entries.base ? notesOf(entries.base) : NO_NOTES;
  if (notes.left === notes.right) return { left: notes.left, right: notes.left, both: notes.left, clean: true };
  const { margin } = notes[host];
  const merged = {
    left: { ...NO_NOTES, margin },
    right: { ...NO_NOTES, margin },
    both: { ...NO_NOTES, margin },
    clean: true,
  };
  for (const field of NOTE_FIELDS) {
    const [left, right, original] = [notes.left, notes.right, base].map((own) =>
      field === 'lead' || field === 'after' ? shiftLines(own[field], own.margin, margin) : own[field],
    );
    const merge = mergeTrivia(left, right, original, entries.left.source.format);
    for (const pick of ['left', 'right', 'both'] as const) merged[pick][field] = merge[pick];
    merged.clean &&= merge.clean;
  }
  // One comment can stand above the key on one side, and before it on the other.
  const isSaidTwice = ({ lead, prefix }: Notes): boolean => {
    const [above, before] = [lead, prefix].map((trivia) => commentsOf(trivia, 'json').map(wordsOf));
    return before.length > 0 && before.every((words) => above.includes(words));
  };
  for (const own of [merged.left, merged.right, merged.both])
    if (own.prefix !== '' && isSaidTwice(own) && !isSaidTwice(notes.left) && !isSaidTwice(notes.right)) own.prefix = '';
  return merged;
}

/** Without a base: the left's comments stay, and the right's fill the places where the left has none. */
export function adoptNotes(left: Entry, right: Entry, own: Notes = notesOf(left)): Notes {
  const theirs = notesOf(right);
  if (theirs === own || NOTE_FIELDS.every((field) => isBlank(theirs[field]))) return own;
  const { format } = left.source;
  const known = new Set(NOTE_FIELDS.flatMap((field) => commentsOf(own[field], format)).map(wordsOf));
  const adopts = (field: (typeof NOTE_FIELDS)[number]): boolean =>
    isBlank(own[field]) && commentsOf(theirs[field], format).some((comment) => !known.has(wordsOf(comment)));
  const lines = (text: string): string => shiftLines(text.replace(/^(?:[ \t]*\n)+/, ''), theirs.margin, own.margin);
  return {
    ...own,
    lead: left.isDocument
      ? documentLead(left, own.lead, theirs.lead)
      : adopts('lead')
        ? own.lead + lines(theirs.lead)
        : own.lead,
    prefix: adopts('prefix') ? theirs.prefix : own.prefix,
    comment: adopts('comment') ? theirs.comment : own.comment,
    after: adopts('after') && !left.isDocument ? lines(theirs.after) + own.after : own.after,
  };
}

/** The left's lead, with what the right's content needs from its own: its tag handles, or all of it in a blank file. */
export function documentLead(left: Entry, own: string, theirs: string): string {
  const { format } = left.source;
  if (left.isBlank) {
    const known = new Set(splitLines(own).filter((line) => !isBlank(line)));
    const isNew = (line: string): boolean => !known.has(line) && !(hasStartMarker(own) && /^(---|%)/.test(line));
    return format === 'json'
      ? theirs.startsWith(own)
        ? theirs
        : own + theirs
      : own + splitLines(theirs).filter(isNew).join('');
  }
  const handles = format === 'yaml' ? [...theirs.matchAll(/^(%TAG\s+\S+\s).*\n/gm)] : [];
  const missing = handles.filter(([, handle]) => !own.includes(handle)).map(([line]) => line);
  return missing.join('') + own;
}
