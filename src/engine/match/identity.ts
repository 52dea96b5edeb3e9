import { documentIdentity, fieldOf } from '../paths/path';
import type { Entry } from '../syntax/entry';

/** These stay when an item is renamed. */
export const IDS = ['id', '_id', '$id', 'uid', 'uuid', 'guid'];
const NAMES = ['name', 'id', 'key', '_id', '$id', 'uid', 'uuid', 'guid', 'identifier', 'slug', 'metadata.name'];
const KIN = /^(?:name|id|key|Name|Id|ID|Key)$|[a-z](?:Name|Id|ID|Key)$|[_-](?:name|id|key)$/;

/** An item's value for a field that may identify it. A null identifies nothing. */
export function valueOfField(item: Entry, field: string): string | undefined {
  const value = fieldOf(item, field);
  return value?.type === 'null' ? undefined : value?.value;
}

export const fieldValues = (list: Entry, field: string): (string | undefined)[] =>
  Array.from({ length: list.size }, (_, position) => valueOfField(list.child(position), field));

/** Whether no two of the items that have the field have one value. */
export function neverRepeats(list: Entry, field: string): boolean {
  const values = fieldValues(list, field).filter((value) => value !== undefined);
  return new Set(values).size === values.length;
}

/** The fields of an item that sound like identities. */
export function identityFieldsOf(item: Entry): string[] {
  const fields = item.isMap ? item.names().map((name) => (name === 'metadata' ? 'metadata.name' : name)) : [];
  return fields.filter(
    (field) => (NAMES.includes(field) || KIN.test(field)) && valueOfField(item, field) !== undefined,
  );
}

/** A usual name for an identity, as opposed to one such as `secretName`, which may just refer to something. */
export const isUsualIdentity = (field: string): boolean => NAMES.includes(field);

/** The usual identity fields that any of these items has, ids first. */
export function partialIdentities(items: readonly Entry[]): string[] {
  const fields = new Set(items.flatMap(identityFieldsOf));
  return [...new Set([...IDS, ...NAMES])].filter((field) => fields.has(field));
}

function isUniqueIn(list: Entry, field: string): boolean {
  const seen = new Set<string>();
  for (let position = 0; position < list.size; position++) {
    const value = valueOfField(list.child(position), field);
    if (value === undefined || seen.has(value)) return false;
    seen.add(value);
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
