import type { Entry } from '../syntax/entry';
import { endOf, startOf } from '../syntax/extent';
import { keyLineStart } from '../syntax/parts';
import type { Span } from './change';

export function spanOf(first: Entry, last: Entry = first): Span {
  return { start: startOf(first), keyLine: keyLineStart(first), end: endOf(last) };
}

export function spanOfAll(entries: readonly Entry[]): Span | undefined {
  return entries.length === 0 ? undefined : spanOf(entries[0], entries.at(-1));
}
