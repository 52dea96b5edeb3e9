// Finds which items of a list without identities became which items of a later version.
import { hashData } from '../syntax/data';
import type { Entry } from '../syntax/entry';
import { commentsAround, commentsInside, notesOf } from '../syntax/parts';
import { commentsOf } from '../syntax/trivia';
import { commonSubsequence, invert, NONE } from '../text/sequence';
import { CLEAR_LEAD, profilesOf, rankPairs, type Candidate } from './similarity';

const ALIKE = 0.5;
const ALIKE_IN_PLACE = 0.3;
const ALIKE_ELSEWHERE = 0.75;

export const hashesOf = (list: Entry): Int32Array =>
  Int32Array.from({ length: list.size }, (_, position) => hashData(list.child(position)));

export function unpaired(partners: Int32Array, from = 0, to = partners.length): number[] {
  const positions: number[] = [];
  for (let position = from; position < to; position++) if (partners[position] === NONE) positions.push(position);
  return positions;
}

/** For each item of `list`, its position in `base`, or NONE for a new one. */
export function alignItems(list: Entry, base: Entry): Int32Array {
  const [hashes, baseHashes] = [hashesOf(list), hashesOf(base)];
  const inPlace = commonSubsequence(hashes, baseHashes);
  const toBase = inPlace.slice();
  const fromBase = invert(toBase, base.size);
  const pair = (position: number, original: number): void => {
    if (toBase[position] !== NONE || fromBase[original] !== NONE) return;
    toBase[position] = original;
    fromBase[original] = position;
  };
  if (!toBase.includes(NONE) || !fromBase.includes(NONE)) return toBase;

  const [onlyAt, onlyInBaseAt] = [uniquePositions(hashes), uniquePositions(baseHashes)];
  for (const position of unpaired(toBase)) {
    const original = onlyInBaseAt.get(hashes[position]) ?? NONE;
    if (original !== NONE && onlyAt.get(hashes[position]) === position) pair(position, original);
  }

  const commented = byOwnComment(base, unpaired(fromBase));
  for (const [comment, position] of commented.size > 0 ? byOwnComment(list, unpaired(toBase)) : []) {
    const original = commented.get(comment) ?? NONE;
    if (position !== NONE && original !== NONE) pair(position, original);
  }

  const [profile, baseProfile] = [profilesOf(list), profilesOf(base)];
  const likeness = (position: number, original: number, least: number): number => {
    const score =
      list.child(position).kind === base.child(original).kind ? profile(position).likeness(baseProfile(original)) : 0;
    return score >= least ? score : 0;
  };
  const ambiguous = new Set<number>();
  let [from, baseFrom] = [0, 0];
  for (let to = 0; to <= list.size; to++) {
    const baseTo = to < list.size ? inPlace[to] : base.size;
    if (baseTo === NONE) continue;
    if (to > from && baseTo > baseFrom) {
      const [added, removed] = [unpaired(toBase, from, to), unpaired(fromBase, baseFrom, baseTo)];
      const isLoneScalar = added.length === 1 && removed.length === 1 && !list.child(added[0]).isCollection;
      const ranked = isLoneScalar ? [] : rankPairs(added, removed, (a, b) => likeness(a, b, ALIKE));
      const split = added.length > removed.length ? splitItems(ranked) : undefined;
      for (const { a, b } of ranked) if (!split?.has(b)) pair(a, b);
      split?.forEach((original) => ambiguous.add(original));
      // As many came as went: each took the place of one.
      if (added.length === removed.length) {
        added.forEach((position, index) => {
          const isSuccessor = succeeds(list.child(position), base.child(removed[index]));
          if (isSuccessor || likeness(position, removed[index], ALIKE_IN_PLACE) > 0) pair(position, removed[index]);
        });
      }
    }
    [from, baseFrom] = [to + 1, baseTo + 1];
  }

  const strays = unpaired(toBase).filter((position) => list.child(position).isCollection);
  for (const { a, b } of rankPairs(
    strays,
    unpaired(fromBase).filter((original) => !ambiguous.has(original)),
    (a, b) => likeness(a, b, ALIKE_ELSEWHERE),
  ))
    pair(a, b);
  return toBase;
}

/** Whether an item in another's place is that one edited, where their content is too little to tell by. */
function succeeds(item: Entry, before: Entry): boolean {
  if (item.isCollection === before.isCollection && (item.isEmpty || before.isEmpty)) return true;
  const comments = commentsAround(item).join();
  return comments !== '' && comments === commentsAround(before).join();
}

/** A comment on an item's own lines, unlike one above it, stays with it through any edit. NONE for one that repeats. */
function byOwnComment(list: Entry, positions: readonly number[]): Map<string, number> {
  const owners = new Map<string, number>();
  for (const position of positions) {
    const item = list.child(position);
    const { comment, after } = notesOf(item);
    for (const own of new Set([...commentsOf(`${comment}\n${after}`, list.source.format), ...commentsInside(item)]))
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
