// Judges an entry that both sides have and that is not merged inside.
import { changedSide, otherSide, SIDES, type Side } from '../core/sides';
import { sameData } from '../data/equality';
import type { Entry } from '../syntax/entry';
import { marginOf } from '../syntax/extent';
import { commentsAround, commentsInside, contentText, gapText, keyText, linesAbove, sameText } from '../syntax/parts';
import { shiftRest } from '../text/lines';
import type { Pair } from './compose';
import type { AutomaticKind, ConflictKind } from './kinds';
import { mergeStrings, type MergedString } from './strings';

/** Whose value the result gets. Two different ones are a conflict. */
export interface ValueVerdict {
  readonly values: Readonly<Record<Side, Entry>> & Partial<Pick<MergedString, 'both' | 'byLine'>>;
  readonly conflict?: ConflictKind;
}

const valueText = (entry: Entry): string => shiftRest(gapText(entry) + contentText(entry), marginOf(entry), '');
const innerComments = (entry: Entry): string => commentsInside(entry).join('\n');
const taking = (value: Entry): ValueVerdict => ({ values: { left: value, right: value } });

export const differInType = (a: Entry, b: Entry): boolean => a.type !== b.type && !a.isAlias && !b.isAlias;

/** Takes the value of the side that changed it, unless that would lose the other side's change or its comments. */
export function judgeValue(pair: Pair, hasBase: boolean): ValueVerdict {
  const { left, right, base } = pair;
  const agree = sameData(left, right);
  if (!base || (base.isBlank && base.isDocument)) {
    if (left.isBlank !== right.isBlank) return taking(left.isBlank ? right : left);
    if (!agree) return { values: pair, conflict: hasBase ? 'both-added' : clashOf(left, right) };
    if (!hasBase) return taking(left);
  }
  return agree || !base ? judgeEqual(pair) : judgeDifferent(pair, base);
}

const clashOf = (left: Entry, right: Entry): ConflictKind => (differInType(left, right) ? 'type' : 'value');

/** Of equal values, the one whose comments or spelling changed. */
function judgeEqual(pair: Pair): ValueVerdict {
  const { left, right, base } = pair;
  if (innerComments(left) === innerComments(right))
    return taking(pair[base ? changedSide(valueText(left), valueText(right), valueText(base)) : 'left']);
  const original = base ? innerComments(base) : '';
  const commenters = SIDES.filter((side) => innerComments(pair[side]) !== original);
  return commenters.length === 1 ? taking(pair[commenters[0]]) : { values: pair, conflict: 'comment' };
}

function judgeDifferent(pair: Pair, base: Entry): ValueVerdict {
  const editors = SIDES.filter((side) => !sameData(pair[side], base));
  if (editors.length === 1) {
    const [edited, other] = [pair[editors[0]], innerComments(pair[otherSide(editors[0])])];
    const losesComments = other !== innerComments(base) && other !== innerComments(edited);
    return losesComments ? { values: pair, conflict: 'both-changed' } : taking(edited);
  }
  const strings = mergeStrings(pair.left, pair.right, base);
  return { values: strings ?? pair, conflict: strings?.clean ? undefined : 'both-changed' };
}

export interface Authorship {
  readonly kind: AutomaticKind;
  readonly by: Side | 'both';
}

type Aspect = (entry: Entry, base: Entry) => boolean;
const differsIn =
  (read: (entry: Entry) => unknown): Aspect =>
  (entry, base) =>
    read(entry) !== read(base);

const nameOf = (entry: Entry): string => (entry.parent?.isMap ? entry.name : '');
const blankLines = (entry: Entry): string => linesAbove(entry).replace(/[^\n]/g, '');

const HEAD_ASPECTS: readonly (readonly [AutomaticKind, Aspect])[] = [
  ['renamed', differsIn(nameOf)],
  ['changed', differsIn((entry) => `${entry.anchor} ${entry.tag}`)],
  ['commented', differsIn((entry) => commentsAround(entry).join('\n'))],
  ['formatted', differsIn((entry) => keyText(entry) + blankLines(entry))],
];

const ALL_ASPECTS: typeof HEAD_ASPECTS = [
  ['changed', (entry, base) => !sameData(entry, base)],
  ...HEAD_ASPECTS,
  ['commented', differsIn(innerComments)],
  ['formatted', (entry, base) => !entry.isCollection && valueText(entry) !== valueText(base)],
];

/** The weightiest thing that changed since the base, and who changed anything. Indentation does not count. */
export function authorship(pair: Pair, base: Entry, headOnly: boolean): Authorship | undefined {
  const aspects = headOnly ? HEAD_ASPECTS : ALL_ASPECTS;
  const [left, right] = SIDES.map((side) =>
    sameText(pair[side], base) ? -1 : aspects.findIndex(([, differs]) => differs(pair[side], base)),
  );
  if (left < 0 && right < 0) return undefined;
  if (left < 0) return { kind: aspects[right][0], by: 'right' };
  if (right < 0) return { kind: aspects[left][0], by: 'left' };
  return { kind: aspects[Math.min(left, right)][0], by: 'both' };
}
