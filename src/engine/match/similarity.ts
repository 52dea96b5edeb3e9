import { hashData, hashText } from '../data/equality';
import type { Entry } from '../syntax/entry';

/** By how much the best match must beat the next to be trusted. */
export const CLEAR_LEAD = 0.05;

/** A field's name says less about an entry than its value does. */
const KEY_WEIGHT = 0.4;
/** The start of a long text tells enough. */
const MAX_WORDS = 200;

/** What an entry is made of: each scalar adds its place, and its words, for a weight of one. */
export class Features {
  private readonly features = new Map<number, number>();
  private readonly values = new Set<number>();
  private total = 0;

  /** `ignored` is a field of the entry that says nothing about likeness. */
  constructor(entry: Entry, ignored?: string) {
    this.visit(entry, 0, ignored);
  }

  private visit(entry: Entry, place: number, ignored?: string): void {
    if (entry.isCollection && !entry.isEmpty) {
      for (const child of entry.children()) {
        const name = entry.isMap ? child.name : '';
        if (!entry.isMap || name !== ignored) this.visit(child, hashText(name, place + 1));
      }
      return;
    }
    this.values.add(hashData(entry) ^ place);
    const keyWeight = place === 0 ? 0 : KEY_WEIGHT;
    this.add(place, keyWeight);
    const words = (entry.isCollection ? null : entry.value.match(/[\p{L}\p{N}]+/gu)?.slice(0, MAX_WORDS)) ?? [
      entry.text,
    ];
    for (const word of words) this.add(hashText(word, place), (1 - keyWeight) / words.length);
  }

  private add(feature: number, weight: number): void {
    this.features.set(feature, (this.features.get(feature) ?? 0) + weight);
    this.total += weight;
  }

  /** From 0 for nothing in common to 1 for the same. */
  likeness(other: Features): number {
    let shared = 0;
    for (const [feature, weight] of this.features) shared += Math.min(weight, other.features.get(feature) ?? 0);
    return this.total + other.total === 0 ? 0 : (2 * shared) / (this.total + other.total);
  }

  /** How many scalars the two have in the same place with the same value. */
  sharedValues(other: Features): number {
    let count = 0;
    for (const value of this.values) if (other.values.has(value)) count++;
    return count;
  }
}

export interface Candidate {
  readonly a: number;
  readonly b: number;
  readonly score: number;
}

/** Past this many pairs, each entry is compared with only `BAND` neighbours on either side, to stay linear. */
const ALL_PAIRS_LIMIT = 20_000;
const BAND = 5;

/** Scores pairs of positions, best first. In long lists, only positions about equally far along are compared. */
export function rankPairs(
  a: readonly number[],
  b: readonly number[],
  score: (a: number, b: number) => number,
): Candidate[] {
  const reach = a.length * b.length <= ALL_PAIRS_LIMIT ? b.length : BAND;
  const candidates: (Candidate & { distance: number })[] = [];
  a.forEach((position, index) => {
    const centre = Math.floor((index * b.length) / a.length);
    for (let other = Math.max(centre - reach, 0); other < Math.min(centre + reach + 1, b.length); other++) {
      const value = score(position, b[other]);
      if (value > 0) candidates.push({ a: position, b: b[other], score: value, distance: Math.abs(other - centre) });
    }
  });
  return candidates.sort((x, y) => y.score - x.score || x.distance - y.distance);
}

export function featuresOf(collection: Entry, ignored?: string): (position: number) => Features {
  const known = new Map<number, Features>();
  return (position) => {
    const features = known.get(position) ?? new Features(collection.child(position), ignored);
    known.set(position, features);
    return features;
  };
}
