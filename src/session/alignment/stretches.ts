// Cuts the result and the inputs into stretches that stand side by side.
import {
  BranchSlot,
  commonStrings,
  isBlank,
  lineStarts,
  NONE,
  SameSlot,
  splitLines,
  type Change,
  type PlacedMark,
  type Slot,
  type Span,
} from '../../engine/inspect';
import type { Column } from '../protocol';

export const COLUMNS: readonly Column[] = ['left', 'result', 'right', 'base'];

export type Texts = Readonly<Record<Column, string>>;
export interface Range {
  readonly start: number;
  readonly end: number;
}
export type Ranges = Readonly<Record<Column, Range>>;

export interface Stretch {
  readonly slot: Slot;
  readonly ranges: Ranges;
  /** The change that the stretch shows. Lines of it that are the same everywhere have none. */
  readonly change?: Change;
  /** Changes whose heading goes above this stretch. */
  readonly starts?: readonly Change[];
  /** Where an open conflict says that it is one. */
  readonly isKeyLine?: boolean;
  /** The key line of a map or list that can be taken whole. */
  readonly branch?: BranchSlot;
  /** Where the change's own text is, in a result line that it shares with others. */
  readonly own?: Range;
  /** The result lacks lines here, or has more, though no change says so: `pick` and `omit` do that. */
  readonly differs?: boolean;
}

const NOTHING: Range = { start: 0, end: 0 };
const SHORT_NEIGHBOUR = 160;

export const isEmpty = ({ start, end }: Range): boolean => start === end;
export const textOf = (texts: Texts, ranges: Ranges, column: Column): string =>
  texts[column].slice(ranges[column].start, ranges[column].end);

const mapColumns = (rangeOf: (column: Column) => Range): Ranges => ({
  left: rangeOf('left'),
  result: rangeOf('result'),
  right: rangeOf('right'),
  base: rangeOf('base'),
});

/** The stretches for one slot, whose text in the result runs up to `end`. */
export function stretchesOf(
  { mark, offset, keyOffset }: PlacedMark,
  end: number,
  texts: Texts,
  selects: boolean,
): Stretch[] {
  const slot = mark as Slot;
  const spans = slot.spans();
  const all = { ...spans, result: { start: offset, keyLine: Math.min(keyOffset ?? offset, end), end } };
  const whole = mapColumns((column) => all[column] ?? NOTHING);
  if (slot instanceof SameSlot) {
    const differs =
      selects && splitLines(textOf(texts, whole, 'left')).length !== splitLines(textOf(texts, whole, 'result')).length;
    return differs
      ? alignLines(whole, texts).map(({ ranges, same }) => ({ slot, ranges, differs: !same }))
      : [{ slot, ranges: whole }];
  }

  const { change, orderChange } = slot;
  const branch = slot instanceof BranchSlot && !slot.pair.left.isDocument ? slot : undefined;
  const part = (from: keyof Span, to: keyof Span): Ranges =>
    mapColumns((column) => {
      const span = all[column];
      return span ? { start: span[from], end: span[to] } : NOTHING;
    });
  const [above, body] = [part('start', 'keyLine'), part('keyLine', 'end')];
  const hasAbove = COLUMNS.some((column) => !isEmpty(above[column]));
  const isLone = !spans.left || !spans.right;
  // Without a base, comments that differ are no part of a conflict over the value.
  const hasWords = COLUMNS.some((column) => !isBlank(textOf(texts, above, column)));
  const ownsAbove =
    change?.kind === 'formatted' ||
    (hasWords &&
      (isLone ||
        spans.base !== undefined ||
        change?.kind === 'comment' ||
        change?.kind === 'both-inserted' ||
        textOf(texts, above, 'left') !== textOf(texts, above, 'result')));
  const aligned = [
    ...(hasAbove
      ? alignLines(above, texts).map((lines) => ({ ...lines, same: lines.same || !ownsAbove, isBody: false }))
      : []),
    ...alignLines(body, texts).map((lines) => ({ ...lines, isBody: true })),
  ];

  const firstOfBody = aligned.findIndex(({ isBody }) => isBody);
  const firstChanged = aligned.findIndex(({ same }) => !same);
  const headed = firstChanged < 0 ? firstOfBody : Math.min(firstChanged, firstOfBody);
  return aligned.map(({ ranges, same }, index) => {
    const starts = [index === headed ? change : undefined, index === firstOfBody ? orderChange : undefined].filter(
      (own) => own !== undefined,
    );
    const shows = (!same && index >= headed) || index === headed;
    const isKeyLine = index === (change?.kind === 'comment' ? headed : firstOfBody);
    return {
      slot,
      ranges,
      isKeyLine,
      change: shows || isKeyLine ? change : undefined,
      starts: starts.length > 0 ? starts : undefined,
      branch: index === firstOfBody ? branch : undefined,
    };
  });
}

interface AlignedLines {
  readonly ranges: Ranges;
  readonly same: boolean;
}

const essence = (line: string): string => line.trim().replace(/,$/, '');

/** Cuts the ranges at the lines that all of them have, so that those stand side by side. */
function alignLines(ranges: Ranges, texts: Texts): AlignedLines[] {
  const present = COLUMNS.filter((column) => !isEmpty(ranges[column]));
  const own = present.map((column) => textOf(texts, ranges, column));
  const onBothSides = present.includes('left') && present.includes('right');
  if (own.every((text) => text.indexOf('\n') < 0 || text.indexOf('\n') === text.length - 1) || !onBothSides) {
    return [
      {
        ranges,
        same:
          present.length === 0 ||
          (onBothSides && present.includes('result') && own.every((text) => essence(text) === essence(own[0]))),
      },
    ];
  }

  const lines = own.map((text) => splitLines(text).map(essence));
  const starts = own.map((text) => [...lineStarts(text), text.length]);
  const partners = lines.map((other) => commonStrings(lines[0], other));
  const aligned: AlignedLines[] = [];
  let from = present.map(() => 0);
  const cut = (to: number[], same: boolean): void => {
    if (to.every((line, index) => line === from[index])) return;
    const rangeOf = (column: Column): Range => {
      const index = present.indexOf(column);
      const { start } = ranges[column];
      return index < 0
        ? ranges[column]
        : { start: start + starts[index][from[index]], end: start + starts[index][to[index]] };
    };
    const last = aligned.at(-1);
    if (same && last?.same)
      aligned[aligned.length - 1] = { ranges: joinRanges(last.ranges, mapColumns(rangeOf)), same };
    else aligned.push({ ranges: mapColumns(rangeOf), same });
    from = to;
  };
  for (let line = 0; line < lines[0].length; line++) {
    const to = partners.map((partner) => partner[line]);
    if (to.includes(NONE)) continue;
    cut(to, false);
    cut(
      to.map((index) => index + 1),
      present.includes('result'),
    );
  }
  cut(
    lines.map(({ length }) => length),
    false,
  );
  return aligned;
}

function joinRanges(a: Ranges, b: Ranges): Ranges {
  return mapColumns((column) => {
    if (isEmpty(a[column])) return b[column];
    return isEmpty(b[column]) ? a[column] : { start: a[column].start, end: b[column].end };
  });
}

/** Joins a stretch to the one before it if they share a line and at most one is a change. Two changes on one line stay two rows. */
export function joinWithinLine(before: Stretch, stretch: Stretch, texts: Texts): Stretch | undefined {
  const endsInLine = (column: Column): boolean =>
    !isEmpty(before.ranges[column]) && texts[column].charCodeAt(before.ranges[column].end - 1) !== 10;
  if (!endsInLine('result') && !(isEmpty(before.ranges.result) && (endsInLine('left') || endsInLine('right'))))
    return undefined;
  const isPlain = (own: Stretch): boolean => !own.change && !own.starts;
  const isShort = (own: Stretch): boolean =>
    COLUMNS.every((column) => own.ranges[column].end - own.ranges[column].start <= SHORT_NEIGHBOUR);
  const touches = COLUMNS.every(
    (column) =>
      isEmpty(before.ranges[column]) ||
      isEmpty(stretch.ranges[column]) ||
      before.ranges[column].end === stretch.ranges[column].start,
  );
  if (!touches || !((isPlain(before) && isShort(before)) || (isPlain(stretch) && isShort(stretch)))) return undefined;
  const main = isPlain(stretch) ? before : stretch;
  return {
    ...main,
    ranges: joinRanges(before.ranges, stretch.ranges),
    own: main.own ?? main.ranges.result,
    branch: isPlain(main) ? before.branch : undefined,
  };
}

/** Cuts a stretch whose columns have the same lines, so that the given line of it stands alone. */
export function isolateLine(stretch: Stretch, line: number, texts: Texts): Stretch[] {
  const startsOf = Object.fromEntries(
    COLUMNS.map((column) => [column, lineStarts(textOf(texts, stretch.ranges, column))]),
  );
  const part = (from: number, to: number): Stretch => ({
    slot: stretch.slot,
    ranges: mapColumns((column) => {
      const { start, end } = stretch.ranges[column];
      const offsetOf = (index: number): number =>
        index < startsOf[column].length ? start + startsOf[column][index] : end;
      return { start: offsetOf(from), end: offsetOf(to) };
    }),
  });
  return [
    part(0, line),
    { ...part(line, line + 1), branch: line === 0 ? stretch.branch : undefined },
    part(line + 1, Infinity),
  ];
}
