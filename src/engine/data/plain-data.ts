import type { Entry, ValueType } from '../syntax/entry';
import { checkExpansion, dereference, expandedChildren } from './expand';

const TAGGED_TYPES: Readonly<Record<string, ValueType | undefined>> = {
  '!!int': 'number',
  '!!float': 'number',
  '!!bool': 'boolean',
  '!!null': 'null',
};

/** A value's type, where one of YAML's standard tags has the last word. */
export const taggedType = (entry: Entry): ValueType =>
  (entry.isScalar && entry.tag !== undefined ? TAGGED_TYPES[entry.tag] : undefined) ?? entry.type;

/** The entry's value as JavaScript data, with aliases expanded. */
export function plainData(entry: Entry): unknown {
  checkExpansion(entry);
  return convert(entry);
}

function convert(entry: Entry): unknown {
  const value = dereference(entry);
  switch (taggedType(value)) {
    case 'list':
      return value.children().map(convert);
    case 'map':
      // `fromEntries` makes `__proto__` a key like any other.
      return Object.fromEntries(expandedChildren(value).map((child) => [child.name, convert(child)]));
    case 'null':
      return null;
    case 'boolean':
      return value.value.toLowerCase() === 'true';
    case 'number':
      return Number(value.value.replace(/\.inf$/i, 'Infinity'));
    default:
      return value.value;
  }
}
