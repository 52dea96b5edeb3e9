// Finds renamed keys and identities. A rename that meets no change by the other side is not looked for:
// it gives the same result as a deletion and an addition.
import { sameData } from '../data/equality';
import type { Entry } from '../syntax/entry';
import { newComments } from '../syntax/parts';
import { invert, NONE } from '../text/sequence';
import { unpaired } from './align-items';
import { CLEAR_LEAD, featuresOf, rankPairs, type Candidate, type Features } from './similarity';

/** A renamed entry is mostly as it was. Siblings of one shape reach about half by their keys alone. */
const ALIKE = 0.7;
/** Below this, the other side replaced the entry rather than edited it. */
const RECOGNIZABLE = 0.3;
/** A likeness of 1, less what summing fractions can lose. */
const IDENTICAL = 0.999;
/** An entry of one value is told by it only if its text is too long to be chance. */
const TELLING_LENGTH = 60;
// One short value in common is chance: many things are `enabled: true`.
const TELLING_TEXT = /^(?=.*\s)[^]{12}/;

export interface Lineage {
  readonly collection: Entry;
  readonly names: readonly string[];
  /** For each entry, its position in the base, or NONE. */
  readonly toBase: Int32Array;
}

/** For each entry of the left and of the right, its position in the base, counting renamed ones. */
export function withRenames(left: Lineage, right: Lineage, base: Entry, identity?: string): [Int32Array, Int32Array] {
  const found: [Int32Array, Int32Array] = [left.toBase.slice(), right.toBase.slice()];
  for (const [index, side, other] of [
    [0, left, right],
    [1, right, left],
  ] as const) {
    const gone = unpaired(invert(side.toBase, base.size));
    if (gone.length === 0 || !side.toBase.includes(NONE)) continue;
    const search = new RenameSearch(side, other, base, identity);
    for (const { a: position, b: original } of search.clearest(gone)) {
      const twin = search.twinOf(position);
      const isFree = found[index][position] === NONE && (twin === undefined || found[1 - index][twin] === NONE);
      if (!isFree || (twin !== undefined && found.some((toBase) => toBase.includes(original)))) continue;
      found[index][position] = original;
      if (twin !== undefined) found[1 - index][twin] = original;
    }
  }
  return found;
}

class RenameSearch {
  private readonly inOther: Int32Array;
  private readonly otherPositions: ReadonlyMap<string, number>;
  private readonly features: Record<'side' | 'other' | 'base', (position: number) => Features>;

  constructor(
    private readonly side: Lineage,
    private readonly other: Lineage,
    private readonly base: Entry,
    identity?: string,
  ) {
    this.inOther = invert(other.toBase, base.size);
    this.otherPositions = new Map(other.names.map((name, position) => [name, position]));
    this.features = {
      side: featuresOf(side.collection, identity),
      other: featuresOf(other.collection, identity),
      base: featuresOf(base, identity),
    };
  }

  /** The other side's entry of the same name. */
  twinOf(position: number): number | undefined {
    return this.otherPositions.get(this.side.names[position]);
  }

  /** The renames that matter and that have no close rival. */
  clearest(gone: readonly number[]): Candidate[] {
    const added = unpaired(this.side.toBase);
    const contested = new Set(
      gone.filter((original) => this.inOther[original] === NONE || this.isEditedByOther(original)),
    );
    if (contested.size === 0) return [];

    const ranked = rankPairs(added, gone, (position, original) => this.score(position, original));
    const best = { a: new Map<number, number[]>(), b: new Map<number, number[]>() };
    for (const candidate of ranked) {
      for (const key of ['a', 'b'] as const)
        best[key].set(candidate[key], [...(best[key].get(candidate[key]) ?? []), candidate.score].slice(0, 2));
    }
    const leads = (candidate: Candidate, key: 'a' | 'b'): boolean => {
      const [first, second = 0] = best[key].get(candidate[key]) ?? [];
      return candidate.score === first && first - second >= CLEAR_LEAD;
    };
    return ranked.filter(
      (candidate) =>
        contested.has(candidate.b) && leads(candidate, 'a') && leads(candidate, 'b') && this.isSafe(candidate),
    );
  }

  private isEditedByOther(original: number): boolean {
    const [edited, before] = [this.other.collection.child(this.inOther[original]), this.base.child(original)];
    return !sameData(edited, before) || newComments(edited, before).length > 0;
  }

  private score(position: number, original: number): number {
    const [entry, before] = [this.side.collection.child(position), this.base.child(original)];
    if (!entry.isCollection) return Number(entry.isScalar && TELLING_TEXT.test(entry.value) && sameData(entry, before));
    const [features, baseFeatures] = [this.features.side(position), this.features.base(original)];
    const score = entry.kind === before.kind ? features.likeness(baseFeatures) : 0;
    const hasEvidence =
      features.sharedValues(baseFeatures) >= 2 || (score > IDENTICAL && entry.text.length > TELLING_LENGTH);
    return score >= ALIKE && hasEvidence ? score : 0;
  }

  // A wrong guess would move the other side's edit to a key that it never meant, so any doubt stays a conflict.
  private isSafe({ a: position, b: original }: Candidate): boolean {
    const { side, other, base, features } = this;
    const edited = this.inOther[original];
    if (this.twinOf(position) !== undefined) return edited === NONE;
    if (base.isList) return true;
    if (!sameData(side.collection.child(position), base.child(original))) return false;
    if (edited === NONE || !base.child(original).isCollection) return true;
    const resemblance = (at: number): number => features.other(at).likeness(features.base(original));
    return resemblance(edited) >= RECOGNIZABLE && unpaired(other.toBase).every((rival) => resemblance(rival) < ALIKE);
  }
}
