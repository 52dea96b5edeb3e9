// Helm expands aliases before it stacks files. To give the same data, layers are stacked through them.
import { KeywiseError, placed } from '../core/errors';
import { sameData } from '../data/equality';
import { checkExpansion, expandedChildren } from '../data/expand';
import { childrenIn, propertiesIn, splitRun, type Draft, type EntryDraft } from '../drafts/draft';
import { contains } from '../match/mergeable';
import type { Entry } from '../syntax/entry';
import type { Source } from '../syntax/source';

const expandable = new WeakMap<Source, boolean>();

export function canExpand(source: Source): boolean {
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

/** The entries that were reached through an alias. Where the result has one of them, it is a copy. */
const borrowed = new WeakSet<Entry>();

export const isBorrowed = (entry: Entry | undefined): boolean =>
  entry !== undefined && (borrowed.has(entry) || isBorrowed(entry.parent));

export function borrow(entry: Entry): Entry {
  borrowed.add(entry);
  return entry;
}

/** For an alias to a map or a list, that collection. Any other entry is itself. */
export function throughAlias(entry: Entry): Entry {
  const target = entry.isAlias && canExpand(entry.source) ? entry.target : undefined;
  return target?.isCollection ? borrow(target) : entry;
}

/** The drafts without the anchors of what they copy, since an anchor is defined once. */
export function withoutCopiedAnchors(drafts: readonly Draft[]): Draft[] {
  return drafts.flatMap((draft): Draft[] => {
    if (draft.type === 'run') return isBorrowed(draft.first) ? withoutCopiedAnchors(splitRun(draft)) : [draft];
    if (draft.type !== 'entry') return [draft];
    const isCopy = isBorrowed(draft.value);
    const children = isCopy && draft.value.isCollection && draft.value.hasLinks ? childrenIn(draft) : draft.children;
    const counterparts = draft.counterparts?.filter((entry) => !isBorrowed(entry));
    const { anchor, tag } = propertiesIn(draft);
    const isOwn = [...(isCopy ? [] : [draft.value]), ...(counterparts ?? [])].some((entry) => entry.anchor === anchor);
    const properties = anchor === undefined || isOwn ? draft.properties : { tag };
    return [{ ...draft, isCopy, counterparts, properties, children: children && withoutCopiedAnchors(children) }];
  });
}

const targets = new WeakMap<Source, ReadonlySet<number | undefined>>();

/** The records that an alias points to. */
function targetsIn(source: Source): ReadonlySet<number | undefined> {
  const { links, extras } = source.tape;
  const known = targets.get(source) ?? new Set(links.map((record) => extras.get(record)?.target));
  targets.set(source, known);
  return known;
}

/** A warning for each anchored entry among these whose aliases give something else once the entries are stacked. */
export function changedAnchorWarnings(entries: readonly Entry[], result: EntryDraft): string[] {
  return entries.flatMap((entry, layer) => {
    if (entry.anchor === undefined || isBorrowed(entry)) return [];
    const isChanged = result.children
      ? entries.some((other, at) => !contains(entry, other, at > layer))
      : !sameData(result.value, entry);
    if (!isChanged || !targetsIn(entry.source).has(entry.record)) return [];
    const reason = `another layer changes &${entry.anchor}, and with it what its aliases give; Helm would leave those as they were`;
    return [placed(reason, entry.source.placeOf(entry.head))];
  });
}

export function hasNullsThroughAliases(entry: Entry): boolean {
  const map = throughAlias(entry);
  return (
    map.isMap &&
    canExpand(map.source) &&
    expandedChildren(map).some((child) => child.type === 'null' || hasNullsThroughAliases(child))
  );
}

/** In two layers, aliases of one name can stand for different things. */
export const sameForCertain = (a: Entry, b: Entry): boolean =>
  (a.source === b.source && a.record === b.record) || (sameData(a, b) && !a.links().some((link) => link.isAlias));
