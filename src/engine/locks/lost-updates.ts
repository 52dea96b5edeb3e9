// pnpm keeps the versions that a package uses in that package's record. A new version of it has a new record.
import { otherSide, presentIn, type Side } from '../core/sides';
import type { Plan } from '../plan/plan';
import { LoneSlot } from '../slots/lone-slot';
import { fieldsOf } from '../syntax/entry';
import { withoutPeers } from './pnpm';
import { labelOf, textOf, type Package, type Tree } from './tree';

/** Warns of each update that one side made below a package, and that the other side's new version of it lacks. */
export function lostUpdates({ changes }: Plan, trees: Readonly<Record<Side, Tree>>): string[] {
  const warnings = changes.flatMap(({ subject, isConflict, path }) => {
    if (!isConflict || !(subject instanceof LoneSlot)) return [];
    const [bumper, updater] = [subject.automatic, otherSide(subject.automatic)];
    const old = trees[updater].packages.get(path.name);
    if (old?.entry?.record !== presentIn(subject.versions)[0].record) return [];
    const before = new Map(
      ['dependencies', 'optionalDependencies'].flatMap((section) => [...fieldsOf(subject.versions.base?.get(section))]),
    );
    const isSuccessor = ({ name, key }: Package): boolean => name === old.name && !trees[updater].packages.has(key);
    return [...trees[bumper].packages.values()].filter(isSuccessor).flatMap((successor) =>
      successor.needs.flatMap(({ name, reference = '' }) => {
        const updated = old.needs.find((need) => need.name === name)?.reference ?? reference;
        const [from, to] = [reference, updated].map(withoutPeers);
        return from !== to && reference === textOf(before.get(name))
          ? `${updater} moved ${labelOf(old)} to ${name}@${to}, but ${bumper}'s ${labelOf(successor)} still uses ${name}@${from}; update ${name} again with "pnpm update"`
          : [];
      }),
    );
  });
  return [...new Set(warnings)];
}
