// A single change's value as text: to edit it, and to preview a choice.
import { KeywiseError } from '../../engine/core/errors';
import { shorten, summaryOf } from '../../engine/data/summary';
import { asWritten, entriesIn, type Draft, type EntryDraft } from '../../engine/drafts/draft';
import { quote } from '../../engine/formats/yaml/strings';
import { layOut } from '../../engine/render/layout';
import type { Change, Choice, Slot } from '../../engine/slots/change';
import type { Format } from '../../engine/syntax/format';
import { NO_COMMENTS } from '../../engine/syntax/parts';
import { readFragment, tryFragment } from '../../engine/syntax/source';
import type { Styling } from '../../engine/syntax/style';
import { Shape } from '../../engine/syntax/tape';

function draftsFor({ subject }: Change, choice: Choice | undefined): EntryDraft[] {
  const drafts: Draft[] = [];
  if (subject.entries && 'draft' in subject) (subject as unknown as Slot).draft({ choiceFor: () => choice }, drafts);
  return entriesIn(drafts);
}

function standalone(change: Change, drafts: readonly EntryDraft[], format: Format, styling: Styling): string {
  const { value, children } =
    change.kind === 'both-inserted'
      ? { value: readFragment(format.listModels.usual, format).root, children: drafts }
      : drafts[0];
  // An indentation indicator means something else at the top of a document.
  if (value.shape === Shape.Literal && /^.[-+]?\d/.test(value.text)) return quote(value.value);
  return layOut(
    [{ ...asWritten(value), children, comments: NO_COMMENTS, properties: { tag: value.tag } }],
    styling,
  ).text.replace(/\n$/, '');
}

/** What the editor starts with: the value as it is now, or else as a side has it. */
export function editableText(change: Change, inForce: Choice | undefined, format: Format, styling: Styling): string {
  if (typeof inForce === 'object') return inForce.text;
  const start = change.kind === 'both-inserted' ? 'both' : change.isConflict ? 'left' : undefined;
  const drafts = ([inForce ?? start, 'left', 'right'] as const)
    .map((choice) => draftsFor(change, choice))
    .find(({ length }) => length > 0);
  return drafts ? standalone(change, drafts, format, styling) : '';
}

export function previewOf(change: Change, choice: Choice, format: Format, styling: Styling): string | undefined {
  const drafts = draftsFor(change, choice);
  if (drafts.length === 0) return undefined;
  const text = standalone(change, drafts, format, styling);
  const root = tryFragment(text, format)?.root;
  return root && !root.isBlank ? summaryOf(root, 60) : shorten(text, 60) || 'null';
}

/** Why typed text cannot be used, if it cannot. */
export function editProblem(change: Change, text: string, tryInPlace: () => void): string | undefined {
  try {
    const drafts = draftsFor(change, { text });
    // Only the whole result shows whether an alias has its anchor above it.
    if (drafts.some(({ value }) => value.hasLinks)) tryInPlace();
    return undefined;
  } catch (error) {
    if (!(error instanceof KeywiseError)) throw error;
    if (error.code === 'verification')
      return /the alias .*? above it/.exec(error.reason)?.[0] ?? 'this value does not fit here';
    return error.line === undefined ? error.reason : `Line ${error.line}, column ${error.column}: ${error.reason}`;
  }
}
