// Names the entries of any number of versions of a collection, so that equal names pair.
import type { Entry } from '../syntax/entry';
import { Shape } from '../syntax/tape';
import { documentNames, identityFor, itemNames } from './identity';
import type { ListMode } from './list-modes';

export interface Naming {
  /** For each collection, the name of each entry. A name can repeat. */
  readonly names: readonly (readonly string[])[];
  readonly identity?: string;
}

/** Keys, the identities of items, or those of documents. Gives nothing where the entries have none. */
export function nameEntries(collections: readonly Entry[], lists: ListMode = 'auto'): Naming | undefined {
  const [first] = collections;
  if (first.isMap) return { names: collections.map((map) => map.names()) };
  if (first.shape === Shape.Stream) {
    const names = documentNames(collections);
    return names && { names };
  }
  const identity = identityFor(collections, lists);
  return identity === undefined ? undefined : { names: collections.map((list) => itemNames(list, identity)), identity };
}
