// Keywise must never be worse than git. Where a merge by line is clean and its data checks out, its bytes are the result.
import { KeywiseError } from '../core/errors';
import { otherSide, type Version } from '../core/sides';
import { sameData } from '../data/equality';
import { duplicateKeys } from '../syntax/duplicates';
import type { Entry } from '../syntax/entry';
import { readResult, type Source } from '../syntax/source';
import { mergeLines } from '../text/merge-lines';
import { NONE, pairByOccurrence } from '../text/sequence';
import type { Change, Choice, Choices } from '../slots/change';
import { LoneSlot } from '../slots/lone-slot';

// Above this, the second merge is run only where it may save a question.
const ROUTINE_SIZE = 1_000_000;
const COMMENT_LINE = /^[ \t]*(?:#|\/\/).*/gm;

interface Doubt {
  /** The choice that a sound merge by line agrees with. */
  readonly choice: Choice;
  /** An edit to what the other side deleted is settled only if it lands somewhere. */
  readonly about: 'comment' | 'rename' | 'edit';
}

// A merge by line can rightly settle these: it follows comments and lines that moved to another key, and guesses no renames.
function doubtAbout({ kind, subject }: Change): Doubt | undefined {
  if (kind === 'comment') return { choice: 'left', about: 'comment' };
  if (kind === 'both-renamed') return { choice: 'both', about: 'rename' };
  if (!(subject instanceof LoneSlot)) return undefined;
  const deleter = kind === 'left-deleted' ? 'left' : 'right';
  if (subject.objection === 'renamed') return { choice: otherSide(deleter), about: 'rename' };
  return { choice: deleter, about: subject.objection === 'commented' ? 'comment' : 'edit' };
}

/** The merge by line, if it is sound and better than the merge by key, which `render` gives. */
export function betterByLine(
  { left, right, base }: Record<Version, Source>,
  changes: readonly Change[],
  render: (choices: Choices) => string,
): Source | undefined {
  const doubts = new Map<string, Doubt>();
  for (const conflict of changes.filter((change) => change.isConflict)) {
    const doubt = doubtAbout(conflict);
    if (!doubt) return undefined;
    doubts.set(conflict.id, doubt);
  }
  const doubtsAre = (about: Doubt['about']): Doubt[] => [...doubts.values()].filter((doubt) => doubt.about === about);
  const oneSided = left.text === base.text ? right : right.text === base.text ? left : undefined;
  if (!oneSided && doubts.size === 0 && base.text.length > ROUTINE_SIZE) return undefined;
  const byLines = (neighbours: 'none' | 'rewrites'): string | undefined => {
    const merge = mergeLines(left.text, right.text, base.text, { neighbours });
    return merge.clean ? merge.left : undefined;
  };
  const asGit = oneSided?.text ?? byLines('none');
  // Commenting lines in or out moves comments from key to key. Git gives up if the lines are neighbours.
  const isAboutComments =
    doubts.size > 0 ? doubtsAre('comment').length === doubts.size : base.text.search(COMMENT_LINE) >= 0;
  const text = asGit ?? (isAboutComments ? byLines('rewrites') : undefined);
  if (text === undefined) return undefined;

  const byKey = render(new Map([...doubts].map(([id, { choice }]) => [id, choice])));
  if (doubts.size === 0 && (asGit === undefined ? !hasSurplusComments(byKey, text) : byKey === text)) return undefined;
  const [byLine, decided] = [text, byKey].map((own) => readIfValid(own, left));
  if (!byLine || !decided || duplicateKeys(byLine).length > duplicateKeys(decided).length) return undefined;
  const agrees = sameData(byLine.stream, decided.stream);
  if (doubtsAre('edit').length === 0) return agrees ? byLine : undefined;
  return !agrees && differsOnlyInNewKeys(byLine.stream, decided.stream, base.stream) ? byLine : undefined;
}

function hasSurplusComments(text: string, other: string): boolean {
  const commentsIn = (own: string): string[] => own.match(COMMENT_LINE)?.map((line) => line.trim()) ?? [];
  return pairByOccurrence(commentsIn(text), commentsIn(other)).includes(NONE);
}

function readIfValid(text: string, { format }: Source): Source | undefined {
  try {
    return readResult(text, format);
  } catch (error) {
    if (error instanceof KeywiseError) return undefined;
    throw error;
  }
}

/** An edit to a deleted key may land in a key that the deleting side made, since the lines moved there, and nowhere else. */
function differsOnlyInNewKeys(byLine: Entry, decided: Entry, base: Entry | undefined): boolean {
  if (!base || sameData(byLine, decided)) return true;
  if (byLine.kind !== decided.kind || byLine.kind !== base.kind || byLine.size !== decided.size || !byLine.isCollection)
    return false;
  if (byLine.isList)
    return (
      !byLine.parent &&
      byLine.size === base.size &&
      byLine.children().every((document, at) => differsOnlyInNewKeys(document, decided.child(at), base.child(at)))
    );
  const names = byLine.names();
  const [inDecided, inBase] = [decided, base].map((map) => pairByOccurrence(names, map.names()));
  return names.every(
    (_, at) =>
      inDecided[at] !== NONE &&
      differsOnlyInNewKeys(
        byLine.child(at),
        decided.child(inDecided[at]),
        inBase[at] === NONE ? undefined : base.child(inBase[at]),
      ),
  );
}
