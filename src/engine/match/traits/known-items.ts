// Names and pairs the items of a list whose traits say what identifies them.
import { hashData, sameData } from '../../data/equality';
import type { Entry } from '../../syntax/entry';
import { NONE, pairUnique, uniquePositions } from '../../text/sequence';
import { alignItems } from '../align-items';
import { fieldValues, findIdentity, valueOfField } from '../identity';
import { Lineage } from '../lineage';
import type { Naming } from '../naming';
import { valuesOf } from './fields';
import { uniqueGroups, type Traits } from './traits';

/** Starts the name of an item that the traits do not identify. */
const UNKNOWN = '#';

export const isUnknown = (name: string): boolean => name.startsWith(UNKNOWN);

export const isSet = ({ items }: Traits): boolean => items === 'set' || items === 'patterns';

/** Gives nothing where the traits say nothing about these items. Paths keep the field that they have without traits. */
export function nameKnownItems(lists: readonly Entry[], traits: Traits): Naming | undefined {
  const { identity: fields } = traits;
  if (!fields && !isSet(traits)) return undefined;
  const identity = findIdentity(lists);
  const values = lists.map((list) => list.children().map((item) => fields && valuesOf(item, fields, traits)));
  const hasFields = values.some((own) => own.some(Boolean));
  if (!hasFields && (identity !== undefined || !isSet(traits))) return undefined;
  const nameOf = (item: Entry, own: readonly (string | undefined)[] | undefined): string => {
    if (own) return `=${own.join('\0')}`;
    if (identity !== undefined) return `~${valueOfField(item, identity)}`;
    return `${isSet(traits) && !item.isCollection ? '~' : UNKNOWN}${hashData(item)}`;
  };
  const names = lists.map((list, index) => list.children().map((item, at) => nameOf(item, values[index][at])));
  return { names, identity };
}

/** Whether the field that names the items in paths is one that no two items may share. */
export const isUniqueField = (field: string | undefined, traits: Traits): field is string =>
  uniqueGroups(traits).some((group) => group.length === 1 && group[0] === field);

/**
 * For lists without a base. An item also stands for an earlier list's whose unique name it has.
 * Gives nothing if some item is unknown, since that may be a changed one as well as a new one.
 */
export function withoutBase(lists: readonly Entry[], naming: Naming, traits: Traits): Naming | undefined {
  const { names, identity } = naming;
  const isShared = (name: string): boolean => sets.every((own) => own.has(name));
  const sets = names.map((own) => new Set(own));
  if (names.some((own) => own.some((name) => isUnknown(name) && !isShared(name)))) return undefined;
  if (!isUniqueField(identity, traits)) return naming;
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
): Lineage {
  const lineage =
    identity === undefined
      ? alignItems(list, base)
      : new Lineage(list, base, pairUnique(fieldValues(list, identity), fieldValues(base, identity)));
  const originals = uniquePositions(baseNames);
  const disputed: number[] = [];
  const matches = [...uniquePositions(names)].map(([name, position]) => [position, originals.get(name) ?? NONE]);
  for (const [position, original] of matches) {
    if (position === NONE || original === NONE || lineage.toBase[position] === original) continue;
    if (lineage.isFree(position, original) || sameData(list.child(position), base.child(original)))
      lineage.pair(position, original);
    else disputed.push(position, lineage.fromBase[original]);
  }
  for (const position of disputed) lineage.unpair(position);
  return lineage;
}
