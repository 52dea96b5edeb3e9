// Finds which items of a list without identities became which items of a later version.
import { hashesOf } from '../data/equality';
import { findComments, wordsOf } from '../syntax/comments';
import type { Entry } from '../syntax/entry';
import { commentsAround, commentsInside, commentsOf } from '../syntax/parts';
import { commonSubsequence, invert, NONE } from '../text/sequence';
import { CLEAR_LEAD, featuresOf, rankPairs, type Candidate, type Features } from './similarity';

/** An item that keeps half of its content, between the same neighbours, is that item edited. */
const ALIKE = 0.5;
/** Less will do where its place or its comments vouch for it too. */
const ALIKE_IN_PLACE = 0.3;
/** More is needed where it also moved, since any item of the list could be taken for it. */
const ALIKE_ELSEWHERE = 0.75;

export function unpaired(partners: Int32Array, from = 0, to = partners.length): number[] {
  const positions: number[] = [];
  for (let position = from; position < to; position++) if (partners[position] === NONE) positions.push(position);
  return positions;
}

/** For each item of `list`, its position in `base`, or NONE for a new one. */
export function alignItems(list: Entry, base: Entry): Int32Array {
  return new Alignment(list, base).find();
}

/** Pairs items by ever weaker evidence. Each step sees only those that are still unpaired. */
class Alignment {
  private readonly hashes: Readonly<Record<'list' | 'base', Int32Array>>;
  private readonly features: Readonly<Record<'list' | 'base', (position: number) => Features>>;
  private readonly toBase: Int32Array;
  private readonly fromBase: Int32Array;
  private readonly ambiguous = new Set<number>();

  constructor(
    private readonly list: Entry,
    private readonly base: Entry,
  ) {
    this.hashes = { list: hashesOf(list), base: hashesOf(base) };
    this.features = { list: featuresOf(list), base: featuresOf(base) };
    this.toBase = commonSubsequence(this.hashes.list, this.hashes.base);
    this.fromBase = invert(this.toBase, base.size);
  }

  find(): Int32Array {
    const { list, base, toBase, fromBase } = this;
    this.tellTwinsApart();
    if (!toBase.includes(NONE) || !fromBase.includes(NONE)) return toBase;
    const inPlace = toBase.slice();
    this.pairMoved();
    this.pairByOwnComment();
    let [from, baseFrom] = [0, 0];
    for (let to = 0; to <= list.size; to++) {
      const baseTo = to < list.size ? inPlace[to] : base.size;
      if (baseTo === NONE) continue;
      if (to > from && baseTo > baseFrom)
        this.pairInPlace(unpaired(toBase, from, to), unpaired(fromBase, baseFrom, baseTo));
      [from, baseFrom] = [to + 1, baseTo + 1];
    }
    this.pairMovedAndEdited();
    return toBase;
  }

  private pair(position: number, original: number): void {
    if (this.toBase[position] !== NONE || this.fromBase[original] !== NONE) return;
    this.toBase[position] = original;
    this.fromBase[original] = position;
  }

  private likeness(position: number, original: number, least: number): number {
    if (this.list.child(position).kind !== this.base.child(original).kind) return 0;
    const score = this.features.list(position).likeness(this.features.base(original));
    return score >= least ? score : 0;
  }

  /** Of two equal neighbours, the one with the same comments is the one that was there before, or that stayed. */
  private tellTwinsApart(): void {
    const { list, base, toBase, fromBase, hashes } = this;
    const repair = (own: Entry, ownHashes: Int32Array, to: Int32Array, other: Entry, from: Int32Array): void => {
      for (const position of unpaired(to)) {
        for (const twin of [position - 1, position + 1]) {
          const partner = ownHashes[twin] === ownHashes[position] && to[position] === NONE ? to[twin] : NONE;
          if (partner === NONE) continue;
          const fits = (at: number): boolean => wordsAround(own.child(at)) === wordsAround(other.child(partner));
          if (fits(position) && !fits(twin)) [to[position], to[twin], from[partner]] = [partner, NONE, position];
        }
      }
    };
    repair(list, hashes.list, toBase, base, fromBase);
    repair(base, hashes.base, fromBase, list, toBase);
  }

  private pairMoved(): void {
    const [onlyAt, onlyInBaseAt] = [uniquePositions(this.hashes.list), uniquePositions(this.hashes.base)];
    for (const position of unpaired(this.toBase)) {
      const hash = this.hashes.list[position];
      const original = onlyInBaseAt.get(hash) ?? NONE;
      if (original !== NONE && onlyAt.get(hash) === position) this.pair(position, original);
    }
  }

  private pairByOwnComment(): void {
    const commented = byOwnComment(this.base, unpaired(this.fromBase));
    for (const [comment, position] of commented.size > 0 ? byOwnComment(this.list, unpaired(this.toBase)) : []) {
      const original = commented.get(comment) ?? NONE;
      if (position !== NONE && original !== NONE) this.pair(position, original);
    }
  }

  /** The items that came and went between the same two unchanged ones. */
  private pairInPlace(added: readonly number[], removed: readonly number[]): void {
    const { list, base } = this;
    const isLoneScalar = added.length === 1 && removed.length === 1 && !list.child(added[0]).isCollection;
    const score = (a: number, b: number): number => {
      const likeness = this.likeness(a, b, ALIKE_IN_PLACE);
      return likeness >= ALIKE || (likeness > 0 && sharesComments(list.child(a), base.child(b))) ? likeness : 0;
    };
    const ranked = isLoneScalar ? [] : rankPairs(added, removed, score);
    const split = added.length > removed.length ? splitItems(ranked) : undefined;
    for (const { a, b } of ranked) if (!split?.has(b)) this.pair(a, b);
    split?.forEach((original) => this.ambiguous.add(original));
    if (added.length !== removed.length) return;
    // As many came as went: each took the place of one.
    added.forEach((position, index) => {
      const original = removed[index];
      if (succeeds(list.child(position), base.child(original)) || this.likeness(position, original, ALIKE_IN_PLACE) > 0)
        this.pair(position, original);
    });
  }

  private pairMovedAndEdited(): void {
    const strays = unpaired(this.toBase).filter((position) => this.list.child(position).isCollection);
    const gone = unpaired(this.fromBase).filter((original) => !this.ambiguous.has(original));
    for (const { a, b } of rankPairs(strays, gone, (a, b) => this.likeness(a, b, ALIKE_ELSEWHERE))) this.pair(a, b);
  }
}

/** Whether an item in another's place is that one edited, where their content is too little to tell by. */
function succeeds(item: Entry, before: Entry): boolean {
  return (
    (item.isCollection === before.isCollection && (item.isEmpty || before.isEmpty)) || sharesComments(item, before)
  );
}

const wordsAround = (entry: Entry): string => commentsAround(entry).map(wordsOf).join();

function sharesComments(item: Entry, before: Entry): boolean {
  const words = wordsAround(item);
  return words !== '' && words === wordsAround(before);
}

/** A comment on an item's own lines, unlike one above it, stays with it through any edit. NONE for one that repeats. */
function byOwnComment(list: Entry, positions: readonly number[]): Map<string, number> {
  const owners = new Map<string, number>();
  for (const position of positions) {
    const item = list.child(position);
    const { comment, after } = commentsOf(item);
    for (const own of new Set([...findComments(`${comment}\n${after}`, list.source.format), ...commentsInside(item)]))
      owners.set(own, owners.has(own) ? NONE : position);
  }
  return owners;
}

/** The base items that two new ones resemble equally. Which of them an edit belongs in is for a person to say. */
function splitItems(ranked: readonly Candidate[]): Set<number> {
  const best = new Map<number, number>();
  const taken = new Set<number>();
  const split = new Set<number>();
  for (const { a, b, score } of ranked) {
    if (taken.has(a)) continue;
    if (!best.has(b)) {
      best.set(b, score);
      taken.add(a);
    } else if ((best.get(b) ?? 0) - score < CLEAR_LEAD) {
      split.add(b);
    }
  }
  return split;
}

/** The position of each value, or NONE for one that repeats. */
export function uniquePositions(values: Int32Array): Map<number, number> {
  const positions = new Map<number, number>();
  values.forEach((value, position) => positions.set(value, positions.has(value) ? NONE : position));
  return positions;
}
