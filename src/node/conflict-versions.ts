// Decides which versions of a conflicted file are merged. It touches no file, so the editor runs it in its worker.
import {
  areSameHalves,
  findConflictMarkers,
  flawOfSettled,
  halvesOf,
  isReadable,
  isUnicode,
  KeywiseError,
  Merge,
  mergedHalves,
  mergeEncodings,
  withHandEdits,
  withReadableBase,
  type Decoded,
  type LockReport,
  type MarkedInput,
  type MergeInput,
  type MergeOptions,
  type Version,
} from '../engine/api';
import { mixesEncodings, type DecodedVersions, type GitConflict } from './git-conflict';

export const NO_BASE_WARNING =
  'its markers do not record the base, so a key that one side deleted looks added by the other, and is kept';

/** All that a merge is told besides its texts. */
export type About = Omit<MergeInput, Version> & Pick<MarkedInput, 'manifest'>;

export interface ConflictVersions {
  /** As git's index has them. */
  readonly original?: DecodedVersions;
  /** With what only the working file has: a person's edits, or all of it if there is no index. */
  readonly marked?: DecodedVersions & MarkedInput;
  readonly isEdited: boolean;
  /** Why an edited file has no `marked`. Without a reason, the person has settled it. */
  readonly misfit?: string;
  /** The gaps, if they are that reason. */
  readonly lock?: LockReport;
}

export const inputOf = (
  { left, right, base, unmerged }: DecodedVersions & MarkedInput,
  about: About,
): MergeInput & MarkedInput => ({
  ...about,
  unmerged,
  left: left.text,
  right: right.text,
  base: base?.text,
});

const withTexts = ({ left, right, base }: DecodedVersions, texts: Partial<MergeInput>): DecodedVersions => {
  const changed = (version: Decoded, text = version.text): Decoded => ({ ...version, text });
  return {
    left: changed(left, texts.left),
    right: changed(right, texts.right),
    base: base && changed(base, texts.base),
  };
};

function fromMarkersAlone({ left, right, base }: DecodedVersions, { format }: About): DecodedVersions & MarkedInput {
  // The zdiff3 style moves common lines out of a conflict, and the base put together from the rest may be invalid.
  return { left, right, base: base && isReadable(base.text, format) ? base : undefined, unmerged: [] };
}

/** What keeps a file that was edited until no markers of git's were left from counting as settled. */
function doubtAbout({ text }: Decoded, isOursAlone: boolean, input: MergeInput): string | undefined {
  const markers = findConflictMarkers(text);
  if (markers) return markers.reason;
  const flaw = flawOfSettled(text, input);
  if (flaw) return flaw;
  return isOursAlone ? "git left only your version in it, so it may still lack the other side's changes" : undefined;
}

/** Whether the file is what an earlier run left: with these options, or with markers that `resolve` is now to settle. */
function isOwnResult(
  { text }: Decoded,
  hasMarkers: boolean,
  inputs: readonly MergeInput[],
  options: MergeOptions,
): boolean {
  const earlier = hasMarkers && options.resolve !== undefined ? [{ ...options, resolve: undefined }] : [];
  return [options, ...earlier].some((own) =>
    inputs.some((input) => areSameHalves(halvesOf(text), mergedHalves(input, own))),
  );
}

export function chooseVersions(
  conflict: GitConflict,
  { manifest, ...about }: About,
  options: MergeOptions,
): ConflictVersions {
  const { index, markers, working, edits } = conflict;
  if (!index) return { marked: markers && fromMarkersAlone(markers, about), isEdited: false };
  // This stops on a doubtful encoding before anyone has put work into the merge.
  mergeEncodings(index.left, index.right, index.base);
  const input = withReadableBase(inputOf(index, about));
  const original = withTexts(index, input);
  const informed = { ...input, manifest };
  // A lock file may have been merged before its manifest was settled, or after.
  const inputs = manifest === undefined ? [input] : [input, informed];
  if (!edits || !working || isOwnResult(working, markers !== undefined, inputs, options))
    return { original, isEdited: false };

  const edited = { original, isEdited: true };
  if (!markers) {
    const misfit = doubtAbout(working, edits.isOursAlone, input);
    const lock = misfit ? undefined : new Merge(informed, options).gapsIn(working.text);
    return { ...edited, lock, misfit: lock ? `it must be regenerated, since ${lock.gaps[0].message}` : misfit };
  }
  if (mixesEncodings(index) && !isUnicode(working.encoding)) return { ...edited, misfit: 'it mixes two encodings' };
  try {
    const halves = withHandEdits(input, edits.written, working.text, options);
    const marked = withTexts({ ...markers, base: original.base }, halves);
    return { ...edited, marked: { ...marked, unmerged: [input.left, input.right] } };
  } catch (error) {
    if (!(error instanceof KeywiseError) || error.code !== 'unsupported') throw error;
    return { ...edited, misfit: error.reason };
  }
}
