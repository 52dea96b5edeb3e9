// Keywise must never be worse than git. Where a merge by line is clean and its data checks out, its bytes are the result.
import { KeywiseError } from '../errors';
import { sameData } from '../syntax/data';
import { duplicateKeys } from '../syntax/duplicates';
import type { Entry } from '../syntax/entry';
import { readResult, type Source } from '../syntax/source';
import { mergeLines } from '../text/merge-lines';
import { NONE, pairByOccurrence } from '../text/sequence';
import type { Change, Choices } from './change';

// Above this, the second merge is run only where it may save a question.
const ROUTINE_SIZE = 1_000_000;

// A line merge can rightly settle these: it follows comments and lines that moved to another key.
const DOUBTFUL: Readonly<Partial<Record<Change['kind'], 'left' | 'right'>>> = {
  comment: 'left',
  'left-deleted': 'left',
  'right-deleted': 'right',
};

/** The merge by line, if it is sound and differs from the merge by key, which `render` gives. */
export function betterByLine(
  { left, right, base }: Record<'left' | 'right' | 'base', Source>,
  changes: readonly Change[],
  render: (choices: Choices) => string,
): Source | undefined {
  const conflicts = changes.filter((change) => change.isConflict);
  if (conflicts.some(({ kind }) => !DOUBTFUL[kind])) return undefined;
  const oneSided = left.text === base.text ? right : right.text === base.text ? left : undefined;
  if (!oneSided && conflicts.length === 0 && base.text.length > ROUTINE_SIZE) return undefined;
  const merge = oneSided
    ? { left: oneSided.text, clean: true }
    : mergeLines(left.text, right.text, base.text, { likeGit: true });
  if (!merge.clean) return undefined;

  const byKey = render(new Map(conflicts.map(({ id, kind }) => [id, DOUBTFUL[kind] ?? 'left'])));
  if (byKey === merge.left && conflicts.length === 0) return undefined;
  const [byLine, decided] = [merge.left, byKey].map((text) => readIfValid(text, left));
  if (!byLine || !decided || duplicateKeys(byLine).length > duplicateKeys(decided).length) return undefined;
  if (conflicts.every(({ kind }) => kind === 'comment'))
    return sameData(byLine.stream, decided.stream) ? byLine : undefined;
  const carriesEdits =
    !sameData(byLine.stream, decided.stream) && differsOnlyInNewKeys(byLine.stream, decided.stream, base.stream);
  return carriesEdits ? byLine : undefined;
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
