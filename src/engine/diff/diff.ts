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

  const compareInside = (ours: Entry, theirs: Entry, path: Path): boolean => {
    const pairing =
      canMergeInside(ours, theirs) && ours.tag === theirs.tag ? pairEntries({ left: ours, right: theirs }) : undefined;
    if (!pairing) return false;
    for (const row of orderEntries(pairing, false).rows) {
      const partner = row < 0 ? ~row : pairing.leftToRight[row];
      const [before, after] = [
        row < 0 ? undefined : ours.child(row),
        partner === NONE ? undefined : theirs.child(partner),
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
  const [ours, theirs] = sources.map((source) => source.stream);
  compareInside(
    ours,
    theirs,
    Path.stream(ours.size > 1 || theirs.size > 1 || pairEntries({ left: ours, right: theirs })?.leftToRight[0] !== 0),
  );

  const only = (kind: Difference['kind']): boolean => differences.every((difference) => difference.kind === kind);
  const relation =
    differences.length === 0 ? 'equal' : only('added') ? 'subset' : only('removed') ? 'superset' : 'different';
  return { differences, relation, warnings: warnings.filter((warning) => warning.includes('duplicate key')) };
}
