import { documentIdentity, fieldOf } from '../paths/path';
import { hashData } from '../data/equality';
import type { Entry } from '../syntax/entry';

const NAMES = ['name', 'id', 'key', '_id', '$id', 'uid', 'uuid', 'guid', 'identifier', 'slug', 'metadata.name'];
const KIN = /^(?:name|id|key|Name|Id|ID|Key)$|[a-z](?:Name|Id|ID|Key)$|[_-](?:name|id|key)$/;

function isUniqueIn(list: Entry, field: string): boolean {
  const seen = new Set<string>();
  for (let position = 0; position < list.size; position++) {
    const value = fieldOf(list.child(position), field);
    if (!value || value.type === 'null' || seen.has(value.value)) return false;
    seen.add(value.value);
  }
  return true;
}

/** A scalar field that every item has, and that is unique within each of the lists. */
export function findIdentity(lists: readonly Entry[]): string | undefined {
  const sample = lists.find((list) => !list.isEmpty)?.child(0);
  if (!sample?.isMap) return undefined;
  const fields = [...NAMES, ...sample.names().filter((name) => KIN.test(name))];
  return fields.find((field) => lists.every((list) => isUniqueIn(list, field)));
}

/** The field that `lists: key:FIELD` names, if any item has it. Otherwise one that the items offer. */
export function identityFor(lists: readonly Entry[], option: string): string | undefined {
  const named = option.startsWith('key:') ? option.slice('key:'.length) : undefined;
  const isUsed = named !== undefined && lists.some((list) => list.children().some((item) => fieldOf(item, named)));
  return isUsed ? named : findIdentity(lists);
}

/** What pairs each item. An item without the field pairs only with its equal. */
export function itemNames(list: Entry, field: string): string[] {
  return Array.from({ length: list.size }, (_, position) => {
    const item = list.child(position);
    const value = fieldOf(item, field)?.value;
    return value === undefined ? `#${hashData(item)}` : `=${value}`;
  });
}

/** What pairs the documents of each stream, if all are Kubernetes objects. */
export function documentNames(streams: readonly Entry[]): string[][] | undefined {
  const identities = streams.map((stream) =>
    stream.children().map((document) => (document.isBlank ? [] : documentIdentity(document))),
  );
  if (
    identities.some((stream) => stream.includes(undefined)) ||
    streams.some((stream) => stream.size === 1 && stream.child(0).isBlank)
  )
    return undefined;

  // A patch often leaves the namespace out. It counts only where it tells two objects apart.
  const shortName = (identity: readonly string[] = []): string => JSON.stringify([identity.at(0), identity.at(-1)]);
  const namespaces = new Map<string, Set<string>>();
  for (const identity of identities.flat()) {
    if (identity?.length === 3)
      namespaces.set(shortName(identity), (namespaces.get(shortName(identity)) ?? new Set<string>()).add(identity[1]));
  }
  const short = identities.map((stream) => stream.map(shortName));
  const repeated = new Set(
    short.flatMap((names) => {
      const seen = new Set<string>();
      return names.filter((name) => seen.size === seen.add(name).size);
    }),
  );
  const needsNamespace = (name: string): boolean => repeated.has(name) || (namespaces.get(name)?.size ?? 0) > 1;
  return identities.map((stream, index) =>
    stream.map((identity, position) =>
      needsNamespace(short[index][position]) ? JSON.stringify(identity) : short[index][position],
    ),
  );
}
