// Reads YAML as its users' tools do: with aliases and `<<` keys replaced by what they stand for.
import { KeywiseError } from '../core/errors';
import { MAX_ALIAS_CHARACTERS, MAX_ALIAS_VALUES, MAX_DEPTH, TOO_DEEP } from '../core/limits';
import type { Entry } from '../syntax/entry';
import { keyText } from '../syntax/parts';

const cannotExpand = (entry: Entry, reason: string, code: 'conversion' | 'limit' = 'conversion'): KeywiseError =>
  new KeywiseError(code, reason, entry.source.placeOf(entry.valueStart));

/** The entry that holds the value: for an alias, its anchor's. */
export function dereference(entry: Entry): Entry {
  if (!entry.isAlias) return entry;
  const { target } = entry;
  if (!target) throw cannotExpand(entry, `the alias *${entry.value} points at a key, which only YAML can express`);
  return target;
}

export const isMergeKey = (entry: Entry): boolean =>
  entry.name === entry.source.format.mergeKey && keyText(entry).startsWith(entry.name);

/** A collection's entries, with those that `<<` brings in. A map's own keys win, then earlier merged ones. */
export function expandedChildren(collection: Entry): Entry[] {
  const children = collection.children();
  if (!collection.isMap || !children.some(isMergeKey)) return children;
  const taken = new Set(children.map((child) => child.name));
  return children.flatMap((child) => {
    if (!isMergeKey(child)) return [child];
    const value = dereference(child);
    const maps = value.isList ? value.children().map(dereference) : [value];
    if (!maps.every((map) => map.isMap)) return [child];
    return maps.flatMap(expandedChildren).filter(({ name }) => taken.size < taken.add(name).size);
  });
}

interface Expansion {
  readonly values: number;
  readonly characters: number;
  readonly depth: number;
}

/** Refuses aliases that loop, or that would expand past the limits. It counts without expanding. */
export function checkExpansion(root: Entry): void {
  if (!root.hasLinks) return;
  const measured = new Map<number, Expansion | 'open'>();
  const added = { values: 0, characters: 0 };

  const measure = (entry: Entry): Expansion => {
    if (entry.isAlias) return measureAlias(entry);
    if (entry.anchor !== undefined) measured.set(entry.record, 'open');
    const size = {
      values: 1,
      characters: entry.keyEnd - entry.head + (entry.isCollection ? 0 : entry.text.length),
      depth: Number(entry.isCollection),
    };
    for (let position = 0; position < entry.size; position++) {
      const child = measure(entry.child(position));
      size.values += child.values;
      size.characters += child.characters;
      size.depth = Math.max(size.depth, child.depth + 1);
    }
    if (size.depth > MAX_DEPTH) throw cannotExpand(entry, `with its aliases expanded, this is ${TOO_DEEP}`, 'limit');
    if (entry.anchor !== undefined) measured.set(entry.record, size);
    return size;
  };

  const measureAlias = (alias: Entry): Expansion => {
    const target = dereference(alias);
    const size = measured.get(target.record) ?? measure(target);
    if (size === 'open')
      throw cannotExpand(alias, `the alias *${alias.value} stands inside its own anchor, which only YAML can express`);
    added.values += size.values;
    added.characters += size.characters;
    if (added.values > MAX_ALIAS_VALUES || added.characters > MAX_ALIAS_CHARACTERS) {
      throw cannotExpand(
        alias,
        `aliases expand past the limit of ${MAX_ALIAS_VALUES.toLocaleString('en')} values or 50 MB`,
        'limit',
      );
    }
    return size;
  };
  measure(root);
}
