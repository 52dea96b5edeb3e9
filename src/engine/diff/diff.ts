import { contrast, summaryOf } from '../data/summary';
import { toJson } from '../formats/json/write';
import { KeywiseError } from '../core/errors';
import { readInputs, type NamedText } from '../inputs/inputs';
import { canMergeInside } from '../match/mergeable';
import { orderEntries } from '../order/order';
import { pairEntries } from '../match/pairing';
import { Path } from '../paths/path';
import { Scope } from '../options/scope';
import { sameData } from '../data/equality';
import type { Entry } from '../syntax/entry';
import { NONE } from '../text/sequence';

export interface DiffValue {
  /** From 1. */
  readonly line: number;
  /** On one line, and cut short if it is long. */
  readonly summary: string;
  /** The whole value as JSON text, with numbers as written. What JSON cannot hold is a string of its source text. */
  readonly json: string;
}

export interface Difference {
  readonly path: string;
  readonly kind: 'added' | 'removed' | 'changed';
  readonly left?: DiffValue;
  readonly right?: DiffValue;
}

export interface DiffResult {
  readonly differences: readonly Difference[];
  /** `subset`: the right has all that the left has, and more. `superset`: the other way round. */
  readonly relation: 'equal' | 'subset' | 'superset' | 'different';
  readonly warnings: readonly string[];
}

function jsonOf(entry: Entry): string {
  try {
    return toJson(entry, { oneLine: true }, () => undefined);
  } catch (error) {
    if (error instanceof KeywiseError)
      return JSON.stringify(entry.tag === undefined ? entry.text : `${entry.tag} ${entry.text}`);
    throw error;
  }
}

function valueOf(entry: Entry, summary = summaryOf(entry)): DiffValue {
  return { line: entry.source.placeOf(entry.head).line, summary, json: jsonOf(entry) };
}

/** Compares two files by key. Comments, layout and the order of keys do not count. */
export function diffText(left: NamedText, right: NamedText): DiffResult {
  const { sources, warnings } = readInputs([left, right], new Scope({}), {});
  const differences: Difference[] = [];

  const compareInside = (leftEntry: Entry, rightEntry: Entry, path: Path): boolean => {
    const pairing =
      canMergeInside(leftEntry, rightEntry) && leftEntry.tag === rightEntry.tag
        ? pairEntries({ left: leftEntry, right: rightEntry })
        : undefined;
    if (!pairing) return false;
    for (const ref of orderEntries(pairing, false).refs) {
      const partner = ref < 0 ? ~ref : pairing.leftToRight[ref];
      const [before, after] = [
        ref < 0 ? undefined : leftEntry.child(ref),
        partner === NONE ? undefined : rightEntry.child(partner),
      ];
      const entry = before ?? after;
      if (!entry || (before && after ? sameData(before, after) : entry.isBlank)) continue;
      const own = path.child(entry, pairing.identity);
      const count = differences.length;
      // A list whose items only changed places has no difference inside, but is a different list.
      if (before && after && compareInside(before, after, own) && differences.length > count) continue;
      const summaries = before && after && contrast(before, after);
      differences.push({
        path: own.toString(),
        kind: !before ? 'added' : !after ? 'removed' : 'changed',
        left: before && valueOf(before, summaries?.[0]),
        right: after && valueOf(after, summaries?.[1]),
      });
    }
    return true;
  };
  const [leftEntry, rightEntry] = sources.map((source) => source.stream);
  compareInside(
    leftEntry,
    rightEntry,
    Path.stream(
      leftEntry.size > 1 ||
        rightEntry.size > 1 ||
        pairEntries({ left: leftEntry, right: rightEntry })?.leftToRight[0] !== 0,
    ),
  );

  const only = (kind: Difference['kind']): boolean => differences.every((difference) => difference.kind === kind);
  const relation =
    differences.length === 0 ? 'equal' : only('added') ? 'subset' : only('removed') ? 'superset' : 'different';
  return { differences, relation, warnings: warnings.filter((warning) => warning.includes('duplicate key')) };
}
