// Prose and much code are valid YAML, in which a change to a line break or an indent is no change, and so gets lost.
import { KeywiseError, SIDES, type Merge } from '../engine/api';

type Entry = Merge['plan']['sources']['left']['root'];

/** A line of code that ends in a colon, such as `if ready:`, reads as a key too, but has spaces or brackets. */
const PLAIN_KEY = /^[^\s()]+$/;

const hasKeys = (entry: Entry): boolean =>
  entry.isList ? entry.children().some(hasKeys) : entry.isMap && entry.names().some((name) => PLAIN_KEY.test(name));

const isData = (document: Entry): boolean =>
  document.isBlank || (document.isCollection && /^[[{]/.test(document.text)) || hasKeys(document);

/** For a file whose format neither its name nor the user gave: throws if it only happens to read as YAML. */
export function checkIsData({ plan: { sources } }: Merge, file: string): void {
  if (SIDES.some((side) => !sources[side].stream.children().every(isData)))
    throw new KeywiseError('unsupported', 'this looks like neither JSON nor YAML; if it is, add --format', { file });
}
