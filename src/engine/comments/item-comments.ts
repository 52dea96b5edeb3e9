import type { ValueDraft } from '../values/strategies';
import { tailOf, whole, type EntryDraft } from '../drafts/draft';
import { hashData, sameData } from '../data/equality';
import type { Entry } from '../syntax/entry';
import { allComments, commentsInside, notesOf } from '../syntax/parts';
import { commentsOf, isTrivia, wordsOf } from '../syntax/comments';
import { isBlank, splitLines } from '../text/lines';
import { commonSubsequence, NONE } from '../text/sequence';
import { hashesOf } from '../match/align-items';

/** The right's list, in which each item that the left has too keeps the left's comments. */
export function keepItemComments(left: Entry, right: Entry): ValueDraft {
  const applies =
    left.isList &&
    right.isList &&
    left.shape === right.shape &&
    left.tag === right.tag &&
    !left.isEmpty &&
    !right.isEmpty;
  if (!applies || commentsInside(left).length === 0) return { value: right };
  const partners = commonSubsequence(hashesOf(right), hashesOf(left));
  const onRight = new Set(commentsInside(right).map(wordsOf));
  const items = right.children().map((item) => {
    const own = partners[item.position] === NONE ? undefined : left.child(partners[item.position]);
    return own && sameData(own, item) ? withOwnComments(own, item, onRight) : whole(item);
  });
  const framing = onRight.size === 0 || !isBlank(tailOf(left).lines) ? left : right;
  return { value: left, children: [...items, tailOf(framing)] };
}

/** The left's item, unless only the right's says more. Comments that the right has on another item stay there. */
function withOwnComments(own: Entry, item: Entry, onRight: ReadonlySet<string>): EntryDraft {
  const [ours, theirs] = [own, item].map((entry) => allComments(entry).map(wordsOf));
  if (ours.join() !== theirs.join() && ours.every((words) => onRight.has(words))) return whole(item);
  const value = meansTheSame(own, item) ? own : item;
  const isElsewhere = (words: string): boolean => onRight.has(words) && !theirs.includes(words);
  if (value === own && !ours.some(isElsewhere)) return whole(own);

  const { format } = own.source;
  const kept = (trivia: string): string => {
    const text = splitLines(trivia)
      .filter((line) => !commentsOf(line, format).map(wordsOf).some(isElsewhere))
      .join('');
    return isTrivia(text, format) ? text : trivia;
  };
  const notes = notesOf(own);
  return {
    ...whole(value),
    notes: {
      ...notes,
      lead: kept(notes.lead),
      prefix: kept(notes.prefix),
      comment: kept(notes.comment),
      after: kept(notes.after),
    },
  };
}

/** Whether the aliases in two equal values also point at equal values. */
function meansTheSame(a: Entry, b: Entry): boolean {
  const targetsIn = (entry: Entry): string =>
    entry
      .links()
      .flatMap(({ target }) => (target ? hashData(target) : []))
      .join();
  return targetsIn(a) === targetsIn(b);
}
