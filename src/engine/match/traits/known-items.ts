// Names and pairs the items of a list whose traits say what identifies them.
import { hashData, sameData } from '../../data/equality';
import type { Entry } from '../../syntax/entry';
import { NONE, pairUnique, uniquePositions } from '../../text/sequence';
import { alignItems } from '../align-items';
import { fieldValues, findIdentity, valueOfField } from '../identity';
import { Lineage } from '../lineage';
import type { Naming } from '../naming';
import { valuesOf } from './fields';
import { isSet, uniqueGroups, type Traits } from './traits';

/** Starts the name of an item that the traits do not identify. */
const UNKNOWN = '#';

export const isUnknown = (name: string): boolean => name.startsWith(UNKNOWN);

/** Whether the name is made of the fields that `identity` lists. */
export const isStated = (name: string): boolean => name.startsWith('=');

export const hasNegation = (items: readonly Entry[]): boolean =>
  items.some((item) => item.isScalar && item.value.startsWith('!'));

/** Gives nothing where the traits say nothing about these items. Paths keep the field that they have without traits. */
export function nameKnownItems(lists: readonly Entry[], traits: Traits): Naming | undefined {
  const { identity: fields } = traits;
  if (!fields && !isSet(traits)) return undefined;
  const identity = findIdentity(lists);
  const values = lists.map((list) => list.children().map((item) => fields && valuesOf(item, fields, traits)));
  const hasFields = values.some((own) => own.some(Boolean));
  if (!hasFields && traits.content === undefined && (identity !== undefined || !isSet(traits))) return undefined;
  const nameOf = (item: Entry, own: readonly (string | undefined)[] | undefined): string => {
    if (own) return `=${own.join('\0')}`;
    if (identity !== undefined) return `~${valueOfField(item, identity)}`;
    return `${isSet(traits) && !item.isCollection ? '~' : UNKNOWN}${hashData(item)}`;
  };
  const names = lists.map((list, index) => list.children().map((item, at) => nameOf(item, values[index][at])));
  return { names, identity };
}

/** Whether the field that names the items in paths is one that no two items may share. */
export const isUniqueField = (field: string | undefined, traits: Traits): boolean =>
  uniqueGroups(traits).some((group) => group.length === 1 && group[0] === field);

/**
 * For lists without a base. An item also stands for an earlier list's whose unique name it has.
 * Gives nothing where it takes a base to tell a changed item from a new one.
 */
export function withoutBase(lists: readonly Entry[], naming: Naming, traits: Traits): Naming | undefined {
  const { names, identity } = naming;
  if (traits.items === 'choices' || (traits.items === 'patterns' && lists.some((list) => hasNegation(list.children()))))
    return undefined;
  const sets = names.map((own) => new Set(own));
  const isShared = (name: string): boolean => sets.every((own) => own.has(name));
  if (names.some((own) => own.some((name) => isUnknown(name) && !isShared(name)))) return undefined;
  if (identity === undefined || !isUniqueField(identity, traits)) return naming;
  const firstNames = new Map<string | undefined, string>();
  const renamed = lists.map((list, index) =>
    fieldValues(list, identity).map((value, at) => {
      const name = firstNames.get(value) ?? names[index][at];
      firstNames.set(value, name);
      return name;
    }),
  );
  return { names: renamed, identity };
}

/** Pairs by the traits, and by what pairs any items. Where the two disagree, the item is left to the guessing. */
export function knownLineage(
  [list, names]: readonly [Entry, readonly string[]],
  [base, baseNames]: readonly [Entry, readonly string[]],
  identity: string | undefined,
  traits: Traits,
): Lineage {
  const lineage =
    identity === undefined
      ? alignItems(list, base)
      : new Lineage(list, base, pairUnique(fieldValues(list, identity), fieldValues(base, identity)));
  const originals = uniquePositions(baseNames);
  const disputed: number[] = [];
  // Two items that both keep their unique names only traded their other fields.
  const isRenumbered = (position: number, original: number): boolean =>
    isUniqueField(identity, traits) && lineage.toBase[position] !== NONE && lineage.fromBase[original] !== NONE;
  const matches = [...uniquePositions(names)].map(([name, position]) => [position, originals.get(name) ?? NONE]);
  for (const [position, original] of matches) {
    if (position === NONE || original === NONE || lineage.toBase[position] === original) continue;
    if (lineage.isFree(position, original) || sameData(list.child(position), base.child(original)))
      lineage.pair(position, original);
    else if (!isRenumbered(position, original)) disputed.push(position, lineage.fromBase[original]);
  }
  for (const position of disputed) lineage.unpair(position);
  if (traits.content !== undefined) pairByContent(lineage, traits.content);
  return lineage;
}

function pairByContent(lineage: Lineage, field: string): void {
  const { collection, base, added, gone } = lineage;
  const hashesAt = (list: Entry, positions: readonly number[]): (number | undefined)[] =>
    positions.map((position) => list.child(position).get(field)).map((content) => content && hashData(content));
  const originals = uniquePositions(hashesAt(base, gone));
  for (const [hash, index] of uniquePositions(hashesAt(collection, added))) {
    const original = hash === undefined || index === NONE ? NONE : (originals.get(hash) ?? NONE);
    if (original !== NONE) lineage.pair(added[index], gone[original]);
  }
}
