// Judges an entry that both sides have and that is not merged inside.
import { changedSide, SIDES, type Side } from '../core/sides';
import { sameData } from '../data/equality';
import type { Entry } from '../syntax/entry';
import { marginOf } from '../syntax/extent';
import { commentsAround, commentsInside, contentText, gapText, keyText, linesAbove, sameText } from '../syntax/parts';
import { shiftRest } from '../text/lines';
import type { AutomaticKind, ConflictKind } from '../slots/change';
import type { Pair } from './compose';
import { mergeStrings, type MergedString } from './strings';

/** Whose value the result gets. Two different ones are a conflict. */
export interface ValueVerdict {
  readonly values: Readonly<Record<Side, Entry>> & Pick<MergedString, 'both'>;
  readonly conflict?: ConflictKind;
}

const valueText = (entry: Entry): string => shiftRest(gapText(entry) + contentText(entry), marginOf(entry), '');
const innerComments = (entry: Entry): string => commentsInside(entry).join('\n');
const taking = (value: Entry): ValueVerdict => ({ values: { left: value, right: value } });

export const differInType = (a: Entry, b: Entry): boolean => a.type !== b.type && !a.isAlias && !b.isAlias;

export function judgeValue(pair: Pair, hasBase: boolean): ValueVerdict {
  const { left, right, base } = pair;
  const agree = sameData(left, right);
  if (!base || (base.isBlank && base.isDocument)) {
    if (left.isBlank !== right.isBlank) return taking(left.isBlank ? right : left);
    if (!agree)
      return { values: pair, conflict: hasBase ? 'both-added' : differInType(left, right) ? 'type' : 'value' };
    if (!hasBase) return taking(left);
  }

  const original = base ? innerComments(base) : '';
  const comments = { left: innerComments(left), right: innerComments(right) };
  if (agree || !base) {
    if (comments.left === comments.right)
      return taking(pair[base ? changedSide(valueText(left), valueText(right), valueText(base)) : 'left']);
    const commenter = SIDES.filter((side) => comments[side] !== original);
    return commenter.length === 1 ? taking(pair[commenter[0]]) : { values: pair, conflict: 'comment' };
  }

  const editors = SIDES.filter((side) => !sameData(pair[side], base));
  if (editors.length === 1) {
    const other = editors[0] === 'left' ? 'right' : 'left';
    const losesComments = comments[other] !== original && comments.left !== comments.right;
    return losesComments ? { values: pair, conflict: 'both-changed' } : taking(pair[editors[0]]);
  }
  const strings = mergeStrings(left, right, base);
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
  const [kind] = aspects[left < 0 ? right : right < 0 ? left : Math.min(left, right)];
  return { kind, by: left < 0 ? 'right' : right < 0 ? 'left' : 'both' };
}
