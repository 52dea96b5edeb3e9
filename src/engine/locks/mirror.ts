// Version 2 of npm's lock file has each package twice: under `packages`, and nested under `dependencies` for npm 6.
import { addTo } from '../core/groups';
import { SIDES, type Side } from '../core/sides';
import { sameData } from '../data/equality';
import { plainData } from '../data/plain-data';
import type { Violation } from '../schema/schema';
import type { Entry } from '../syntax/entry';
import { readFragment } from '../syntax/source';
import { gapAt } from './gaps';
import type { Outcome } from './mend';
import { NPM, readNested } from './npm';
import { withFlags } from './records';
import { labelOf, type Package, type Packages, type Tree } from './tree';

const NESTING = '/node_modules/';

export const hasMirror = ({ dialect, document }: Tree): boolean =>
  dialect === NPM && NPM.hasProject(document) && document.get('dependencies') !== undefined;

const hasSameFlags = (a: Package, b: Package): boolean => NPM.flagNames.every((n) => a.flags?.[n] === b.flags?.[n]);

/** Keeps the nested copy in step with `packages`, so that a package is one choice. */
export class Mirror {
  readonly copies: Readonly<Record<Side, Packages>>;

  constructor(private readonly trees: Readonly<Record<Side, Tree>>) {
    this.copies = { left: readNested(trees.left.document), right: readNested(trees.right.document) };
  }

  /** What the copy of each top-level package becomes. */
  outcomesFor({ document, packages }: Tree): (key: string) => Outcome {
    const current = readNested(document);
    const nested = new Map<string, Package[]>();
    for (const own of packages.values())
      addTo(nested, own.key.slice(0, Math.max(own.key.lastIndexOf(NESTING), 0)), own);
    const reason = 'follows its record under "packages"';
    return (key) => {
      const [own, record] = [packages.get(key), current.get(key)?.entry];
      if (!own) return record && SIDES.some((side) => this.trees[side].packages.has(key)) ? { reason } : { record };
      const data = this.copyOf(own, nested);
      const due = data && readFragment(JSON.stringify(data, undefined, 2), document.source.format).root;
      return !due || (record && sameData(record, due)) ? { record } : { record: due, reason };
    };
  }

  /** Where a person's choices have made the two disagree. */
  gapsIn(result: Tree): Violation[] {
    const differs = (copy?: Package, own?: Package): boolean =>
      copy?.hash !== undefined && own?.hash !== undefined && copy.version !== own.version;
    return [...readNested(result.document)].flatMap(([key, copy]) => {
      const own = result.packages.get(key);
      if (!own || !copy.entry || !differs(copy, own)) return [];
      if (SIDES.some((side) => differs(this.copies[side].get(key), this.trees[side].packages.get(key)))) return [];
      return gapAt(copy.entry, `npm 6 would install ${labelOf(copy)}, and later versions ${labelOf(own)}`);
    });
  }

  /** Nothing for a link, or for a package that no side has. */
  private copyOf(own: Package, nested: ReadonlyMap<string, readonly Package[]>): object | undefined {
    const model = own.flags && this.modelFor(own);
    if (!model?.isMap) return undefined;
    const inner = (nested.get(own.key) ?? [])
      .map((child) => [child.key.slice(own.key.length + NESTING.length), this.copyOf(child, nested)] as const)
      .sort(([a], [b]) => a.localeCompare(b, 'en'));
    if (inner.some(([, copy]) => !copy)) return undefined;
    return { ...(plainData(model) as object), dependencies: inner.length > 0 ? Object.fromEntries(inner) : undefined };
  }

  /** The copy on the side that the record comes from. */
  private modelFor(own: Package): Entry | undefined {
    const models = SIDES.flatMap((side) => {
      const [original, copy] = [this.trees[side].packages.get(own.key), this.copies[side].get(own.key)?.entry];
      return copy && original?.identity === own.identity && original.hash === own.hash ? { original, copy } : [];
    });
    const exact = models.find(({ original }) => hasSameFlags(original, own));
    return exact?.copy ?? (models.length > 0 ? withFlags(models[0].copy, own.flags ?? {}, NPM) : undefined);
  }
}
