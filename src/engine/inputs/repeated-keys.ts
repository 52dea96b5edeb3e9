import { addTo } from '../core/groups';
import type { Path } from '../paths/path';
import type { Scope } from '../options/scope';
import { combine } from '../values/strategies';
import { tailOf, asWritten, type Draft, type EntryDraft } from '../drafts/draft';
import { repairAnchors } from '../drafts/anchors';
import { layOut } from '../render/layout';
import { verify } from '../render/verify';
import { duplicateKeys, MERGE_KEY } from '../syntax/duplicates';
import type { Entry } from '../syntax/entry';
import { Source } from '../syntax/source';
import { followFirst } from '../syntax/style';
import { override } from '../values/compose';

/** The source with each key that repeats made one key with a list, wherever `collect` is in force. */
export function collectRepeatedKeys(source: Source, scope: Scope, root: Path): Source {
  const holders = new Set<number>();
  for (const duplicate of duplicateKeys(source))
    for (let holder = duplicate.parent; holder; holder = holder.parent) holders.add(holder.record);
  if (holders.size === 0) return source;

  const regroup = (collection: Entry, path: Path): Draft[] => {
    const groups = new Map<string | number, Entry[]>();
    for (const child of collection.children()) {
      const collects =
        collection.isMap && child.name !== MERGE_KEY && scope.at(path.child(child)).resolve === 'collect';
      const name = collects ? child.name : child.position;
      addTo(groups, name, child);
    }
    const entries = [...groups.values()].map((group): EntryDraft => {
      const [first] = group;
      const collected = group.length > 1 ? combine('collect', group) : undefined;
      if (collected) return override({ left: first, right: first }, collected);
      return holders.has(first.record)
        ? { type: 'entry', value: first, children: regroup(first, path.child(first)) }
        : asWritten(first);
    });
    return [...entries, tailOf(collection)];
  };

  const drafts = repairAnchors(regroup(source.stream, root), [source]);
  const { text, tape } = verify(layOut(drafts, followFirst([source])).text, source.format, drafts);
  return new Source(source.name, text, source.format, source.form, tape);
}
