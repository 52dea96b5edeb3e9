import { KeywiseError } from '../core/errors';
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

/** Under `!!bool`, YAML 1.1's words count too. */
export function booleanOf(entry: Entry): boolean {
  if (/^(?:true|yes|y|on)$/i.test(entry.value)) return true;
  if (/^(?:false|no|n|off)$/i.test(entry.value)) return false;
  throw new KeywiseError(
    'conversion',
    `${JSON.stringify(entry.value)} is tagged as a boolean, but is neither true nor false`,
    entry.source.placeOf(entry.valueStart),
  );
}

/** The entry's value as JavaScript data, with aliases expanded. */
export function plainData(entry: Entry): unknown {
  checkExpansion(entry);
  return convert(entry);
}

function convert(entry: Entry): unknown {
  const value = dereference(entry);
  switch (taggedType(value)) {
    case 'list':
      return Array.from({ length: value.size }, (_, position) => convert(value.child(position)));
    case 'map':
      // `fromEntries` makes `__proto__` a key like any other.
      return Object.fromEntries(expandedChildren(value).map((child) => [child.name, convert(child)]));
    case 'null':
      return null;
    case 'boolean':
      return booleanOf(value);
    case 'number':
      return Number(value.value.replace(/\.inf$/i, 'Infinity'));
    default:
      return value.value;
  }
}
