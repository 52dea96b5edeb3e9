// Merges any number of versions in one pass. Merging them two at a time would re-read the growing result for each.
import { documentHeader } from '../comments/merge-comments';
import { addTo } from '../core/groups';
import { sameData } from '../data/equality';
import { plainData } from '../data/plain-data';
import { asWritten, holdsEntries, tailOf, type Draft, type EntryDraft, type ValueDraft } from '../drafts/draft';
import { canMergeInside } from '../match/mergeable';
import type { Naming } from '../match/naming';
import { deletesByNull, dropsUnshared, isOneValue, strategyForEqual } from '../options/effects';
import { dropsSharedKeys, type Resolver } from '../options/options';
import { askResolver } from '../options/resolver';
import type { LocalOptions, Scope } from '../options/scope';
import type { Path } from '../paths/path';
import type { Entry } from '../syntax/entry';
import { commentsOf, linesAbove } from '../syntax/parts';
import type { Source } from '../syntax/source';
import { isBlank } from '../text/lines';
import { unite } from '../values/combine';
import { override, overridingValue, withoutNulls } from '../values/compose';
import { readEdit } from '../values/edits';
import { combine, isStrategy } from '../values/strategies';
import { differInType } from '../values/verdict';
import { hiddenMapWarnings } from './hidden-maps';
import { mergeOrders, nameLayers } from './layer-names';

export interface LayerConflict {
  readonly path: string;
  readonly kind: 'type' | 'value';
  /** The last layer that has the key, and the line there. */
  readonly file: string;
  readonly line: number;
}

export interface LayerDraft extends EntryDraft {
  /** The entries that made the value, and those that lost to them. Absent where the children have their own. */
  readonly origin?: { readonly from: readonly Entry[]; readonly overrode: readonly Entry[] };
  readonly identity?: string;
}

export class Stacker {
  readonly conflicts: LayerConflict[] = [];
  readonly warnings: string[] = [];

  constructor(
    private readonly scope: Scope,
    private readonly bottom: Source,
  ) {}

  stackDocuments(streams: readonly Entry[], root: Path): Draft[] {
    const isBlankFile = (stream: Entry): boolean => stream.size === 1 && stream.child(0).isBlank;
    const used = streams.filter((stream, layer) => layer === 0 || !isBlankFile(stream));
    return this.stackEntries(used, nameLayers(used) ?? { names: [] }, root, false);
  }

  private stackEntries(
    collections: readonly Entry[],
    { names, identity }: Naming,
    path: Path,
    shallow: boolean,
  ): Draft[] {
    const groups = new Map<string, Entry[]>();
    const headers = new Set<string>();
    collections.forEach((collection, layer) => {
      for (const child of collection.children()) {
        // Files of one family start with the same header, which the result needs once.
        const header = child.position === 0 && collection.isDocument ? linesAbove(child) : '';
        const entry = header !== '' && headers.size === headers.add(header).size ? child.detach(header.length) : child;
        const name = names[layer][child.position];
        addTo(groups, name, entry);
      }
    });
    return mergeOrders(names, collections[0].isMap).flatMap((name) => {
      const group = groups.get(name) ?? [];
      const own = path.child(group[0], identity);
      const options = this.scope.at(own);
      const inFirst = group[0].source === collections[0].source;
      if (group.length < collections.length && dropsUnshared(options, inFirst)) return [];
      return this.stackEntry(group, own, options, shallow) ?? [];
    });
  }

  private stackEntry(
    group: readonly Entry[],
    path: Path,
    options: LocalOptions,
    shallow: boolean,
  ): LayerDraft | undefined {
    const entries = this.afterNulls(group, options);
    const [first] = entries;
    if (entries.length === 0) return undefined;
    if (entries.length === 1) {
      if (group.length === 1 && !this.dropsNulls(first, options)) return asWritten(first);
      const value = this.dropsNulls(first, options) ? withoutNulls(first) : { value: first };
      return {
        ...asWritten(first),
        ...value,
        origin: { from: entries, overrode: group.slice(0, group.indexOf(first)) },
      };
    }

    const contenders = entries.filter((entry) => !entry.isBlank || entries.every((other) => other.isMap));
    if (options.strictTypes && contenders.some((entry) => differInType(entry, contenders[0])))
      this.conflict(entries, path, 'type');
    const merged = shallow ? [] : mergeableRun(contenders, options);
    const naming = merged.length > 1 && !isOneValue(merged[0], options) ? nameLayers(merged, options.lists) : undefined;
    if (naming) return this.stackInside(entries, merged, naming, path, options);
    return dropsSharedKeys(options.keys) && !first.isDocument
      ? undefined
      : this.stackValues(entries, contenders, path, options);
  }

  private dropsNulls(entry: Entry, options: LocalOptions): boolean {
    const isPatch = entry.isDocument && options.nulls === 'delete';
    return entry.source !== this.bottom && (isPatch || deletesByNull(options, entry));
  }

  private afterNulls(group: readonly Entry[], options: LocalOptions): readonly Entry[] {
    if (options.nulls === 'ignore') return group.filter((entry, index) => index === 0 || entry.type !== 'null');
    return group.slice(
      group.findLastIndex((entry) => entry.type === 'null' && !entry.isDocument && this.dropsNulls(entry, options)) + 1,
    );
  }

  private stackInside(
    entries: readonly Entry[],
    merged: readonly Entry[],
    naming: Naming,
    path: Path,
    options: LocalOptions,
  ): LayerDraft | undefined {
    const [first] = entries;
    if (!options.shallow) this.warnings.push(...hiddenMapWarnings(merged));
    const children = this.stackEntries(merged, naming, path, options.shallow === true);
    if (dropsSharedKeys(options.keys) && !first.isDocument && !children.some(holdsEntries)) return undefined;
    const value = merged.find((collection) => !collection.isEmpty) ?? merged[0];
    const comments = commentsOf(first);
    const above = first.isDocument
      ? entries
          .slice(1)
          .reduce(
            (own, entry) => (first.isBlank && entry !== value ? own : documentHeader(first, own, linesAbove(entry))),
            comments.above,
          )
      : comments.above;
    const tail = merged[0].isEmpty && isBlank(tailOf(merged[0]).lines) ? value : merged[0];
    return {
      type: 'entry',
      value,
      key: first.isBlank ? value : first,
      comments: { ...comments, above, opener: commentsOf(value).opener },
      properties: { anchor: first.anchor ?? merged[0].anchor, tag: merged.find(({ tag }) => tag !== undefined)?.tag },
      children: [...children, tailOf(tail)],
      counterparts: entries,
      identity: naming.identity,
    };
  }

  private stackValues(
    entries: readonly Entry[],
    contenders: readonly Entry[],
    path: Path,
    options: LocalOptions,
  ): LayerDraft {
    const [first] = entries;
    const chosen = this.choose(contenders, path, options);
    const winner = chosen.children ? undefined : contenders.find((entry) => entry === chosen.value);
    const origin = {
      from: winner ? [winner] : contenders,
      overrode: winner ? contenders.filter((entry) => entry !== winner) : [],
    };
    if (winner && sameData(winner, first)) return { ...asWritten(first), counterparts: entries, origin };
    const value = winner ? overridingValue(first, winner, this.dropsNulls(winner, options)) : chosen;
    return {
      ...override({ left: first, right: winner ?? entries[entries.length - 1] }, value),
      counterparts: entries,
      origin,
    };
  }

  private choose(values: readonly Entry[], path: Path, options: LocalOptions): ValueDraft {
    const { resolve, lists } = options;
    const last = values[values.length - 1];
    const allAgree = values.every((value) => sameData(value, last));
    if (values.length === 1 || (allAgree && !strategyForEqual(options, path))) return { value: last };
    if (lists === 'union' && values.every((value) => value.isList)) return unite(values);
    if (typeof resolve === 'function')
      return { value: values.reduce((left, right) => resolvedValue(resolve, path, left, right)) };
    if (resolve === 'none') this.conflict(values, path, 'value');
    return (
      (isStrategy(resolve) ? combine(resolve, values) : undefined) ?? { value: resolve === 'left' ? values[0] : last }
    );
  }

  private conflict(entries: readonly Entry[], path: Path, kind: LayerConflict['kind']): void {
    const last = entries[entries.length - 1];
    const { file, line } = last.source.placeOf(last.head);
    if (this.scope.selection(path) !== 'none' && this.conflicts.at(-1)?.path !== path.toString())
      this.conflicts.push({ path: path.toString(), kind, file, line });
  }
}

/** The collections that merge with each other. A value of another kind hides all that it overrides. */
function mergeableRun(entries: readonly Entry[], { resolve }: LocalOptions): readonly Entry[] {
  if (resolve === 'left') return entries.filter((entry) => canMergeInside(entries[0], entry));
  const last = entries[entries.length - 1];
  const run = entries.slice(entries.findLastIndex((entry) => !canMergeInside(entry, last)) + 1);
  return resolve === 'collect' && run.length < entries.length ? [] : run;
}

function resolvedValue(resolve: Resolver, path: Path, left: Entry, right: Entry): Entry {
  if (sameData(left, right)) return left;
  const { format } = right.source;
  const choice =
    askResolver(resolve, path, { left: plainData(left), right: plainData(right) }, format, 'right') ?? 'right';
  return typeof choice === 'object' ? readEdit(choice.text, format) : { left, right }[choice];
}
