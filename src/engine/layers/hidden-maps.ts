// Helm expands aliases before it stacks files, and so merges inside them. Keywise never expands one, so it says where that matters.
import { checkExpansion, expandedChildren } from '../data/expand';
import { KeywiseError, placed } from '../core/errors';
import { MERGE_KEY } from '../syntax/duplicates';
import type { Entry } from '../syntax/entry';
import type { Source } from '../syntax/source';

const expandable = new WeakMap<Source, boolean>();

function canExpand(source: Source): boolean {
  const known = expandable.get(source) ?? staysWithinLimits(source);
  expandable.set(source, known);
  return known;
}

function staysWithinLimits({ stream }: Source): boolean {
  try {
    checkExpansion(stream);
    return true;
  } catch (error) {
    if (error instanceof KeywiseError) return false;
    throw error;
  }
}

const mapBehind = (entry: Entry): Entry | undefined => [entry.isAlias ? entry.target : entry].find((own) => own?.isMap);

/** A warning for each key of these versions of a map at which a later map hides keys that an alias or `<<` gives. */
export function hiddenMapWarnings(maps: readonly Entry[]): string[] {
  if (!maps[0].isMap || !maps.some((map) => map.hasLinks) || !maps.every(({ source }) => canExpand(source))) return [];
  const warnings: string[] = [];
  const earlier = new Map<string, { map?: Entry; isLinked: boolean }>();
  for (const holder of maps) {
    for (const entry of expandedChildren(holder).filter(({ name }) => name !== MERGE_KEY)) {
      const own = { map: mapBehind(entry), isLinked: entry.isAlias || entry.parent?.record !== holder.record };
      const below = earlier.get(entry.name);
      earlier.set(entry.name, own);
      if (!own.map || !below?.map || !(own.isLinked || below.isLinked)) continue;
      const names = new Set(expandedChildren(own.map).map(({ name }) => name));
      if (expandedChildren(below.map).every(({ name }) => names.has(name))) continue;
      const reason = `${JSON.stringify(entry.name)} is not merged with the layer below, because one of the two comes from an alias`;
      warnings.push(placed(reason, entry.source.placeOf(entry.head)));
    }
  }
  return warnings;
}
