// A tag such as Compose's `!override` speaks to whoever stacks the files, and is no part of the result.
import type { Scope } from '../options/scope';
import { pathOf } from '../paths/path';
import type { Entry } from '../syntax/entry';
import { readResult, Source } from '../syntax/source';

type Directive = 'replace' | 'remove';

export class Directives {
  /** The layers without the tags that replace. */
  readonly sources: readonly Source[];
  private readonly found = new Map<Source, Map<number, Directive>>();
  /** By record, the entries with something to remove in them. */
  private readonly holders = new Map<Source, Set<number>>();

  constructor(layers: readonly Source[], scope: Scope) {
    this.sources = layers.map((layer) => {
      const tagged = directivesIn(layer, scope);
      const source = withoutTags(
        layer,
        tagged.flatMap(([entry, directive]) => (directive === 'replace' ? entry : [])),
      );
      const holders = new Set<number>();
      for (const [entry, directive] of tagged)
        for (let holder = entry.parent; holder && directive === 'remove'; holder = holder.parent)
          holders.add(holder.record);
      this.found.set(source, new Map(tagged.map(([{ record }, directive]) => [record, directive])));
      this.holders.set(source, holders);
      return source;
    });
  }

  /** The versions of an entry that are left once the last directive among them is followed. */
  apply(group: readonly Entry[]): readonly Entry[] {
    const directiveOf = ({ source, record }: Entry): Directive | undefined => this.found.get(source)?.get(record);
    const last = group.findLastIndex(directiveOf);
    return last < 0 ? group : group.slice(directiveOf(group[last]) === 'remove' ? last + 1 : last);
  }

  removesInside({ source, record }: Entry): boolean {
    return this.holders.get(source)?.has(record) ?? false;
  }
}

function directivesIn(source: Source, scope: Scope): [Entry, Directive][] {
  return [...source.tape.extras].flatMap(([record, { tag }]): [Entry, Directive][] => {
    if (tag === undefined || !scope.directiveTags.has(tag)) return [];
    const entry = source.stream.find(record);
    const { replaceTag, removeTag } = scope.at(pathOf(entry, source.stream.size > 1)).traits ?? {};
    if (tag === replaceTag) return [[entry, 'replace']];
    return tag === removeTag && !entry.isDocument ? [[entry, 'remove']] : [];
  });
}

/** Taking a tag out leaves each entry its record and its line. */
function withoutTags(source: Source, entries: readonly Entry[]): Source {
  if (entries.length === 0) return source;
  const { name, text, format, form } = source;
  let [stripped, copied] = ['', 0];
  for (const { tag = '', keyEnd } of entries.toSorted((a, b) => a.record - b.record)) {
    const start = text.indexOf(tag, keyEnd);
    const endsLine = text[start + tag.length] === '\n' && text[start - 1] === ' ';
    stripped += text.slice(copied, endsLine ? start - 1 : start);
    copied = start + tag.length + Number(text[start + tag.length] === ' ');
  }
  stripped += text.slice(copied);
  return new Source(name, stripped, format, form, readResult(stripped, format).tape);
}
