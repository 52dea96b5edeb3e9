import { SIDES } from '../core/sides';
import { FORMATS } from '../formats/formats';
import type { MergeInput } from '../merge/merge';
import { duplicateKeys } from '../syntax/duplicates';
import { tryFragment } from '../syntax/source';

/** Why a text that a person has rid of its markers cannot be the finished merge of `input`. */
export function flawOfSettled(text: string, input: MergeInput): string | undefined {
  const read = (own: string): ReturnType<typeof tryFragment> => tryFragment(own, FORMATS[input.format]);
  const source = read(text);
  if (!source) return 'with your edits it is not valid';
  if (text.trim() === '' && SIDES.every((side) => input[side].trim() !== '')) return 'with your edits it is empty';
  // Keeping both halves of a conflict repeats its key, and most readers then drop one value without a word.
  const repeated = duplicateKeys(source);
  if (repeated.length === 0) return undefined;
  const known = SIDES.flatMap((side) => read(input[side]) ?? [])
    .flatMap(duplicateKeys)
    .map(({ name }) => name);
  const added = repeated.find(({ name }) => !known.includes(name));
  return (
    added &&
    `with your edits the key ${JSON.stringify(added.name)} stands twice, on line ${source.placeOf(added.head).line} and above`
  );
}
