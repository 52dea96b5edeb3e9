import { otherSide, type Side } from '../../engine/api';
import { floorIndex, Shape, type Format, type Plan } from '../../engine/inspect';
import type { Block } from '../alignment/blocks';
import { isEmpty, textOf, type Range } from '../alignment/ranges';
import { wrap, type Wrapped } from '../alignment/wrap';
import type { Cell, Column, Token } from '../protocol';
import { markFound, type Sought } from './find';
import { changedRanges } from './highlight';
import { colour } from './tokens';

const UNRESOLVED = 'unresolved';

interface Cut extends Wrapped {
  /** Where the wrapped text starts. */
  readonly offset: number;
  changed?: readonly Range[];
  onlyRemoves?: boolean;
}

/** Makes the cells of one table's rows, as they come into view. */
export class Cells {
  private readonly cuts = new Map<Block, Partial<Record<Column, Cut>>>();
  private readonly format: Format;

  constructor(
    private readonly width: number,
    private readonly sources: Plan['sources'],
    private readonly sought?: Sought,
  ) {
    this.format = sources.left.format;
  }

  /** Where a block's row starts, and how many of the block's line ends stand before it. Past the last row, its end. */
  placeOf(block: Block, column: Column, row: number): { offset: number; lines: number } {
    const { starts, lines, offset } = this.cutOf(block, column);
    const index = Math.min(row, starts.length - 1);
    return { offset: offset + starts[index], lines: lines[index] };
  }

  rowAt(block: Block, column: Column, offset: number): number {
    const cut = this.cutOf(block, column);
    return floorIndex(cut.starts, offset - cut.offset);
  }

  /** Whether the side has text here, and differs from the other only in the words that it lacks. */
  onlyRemoves(block: Block, side: Side): boolean {
    const isMarked = (own: Side): boolean => changedIn(block, own, false).length > 0;
    return (this.cutOf(block, side).onlyRemoves ??=
      !isEmpty(block.stretch.ranges[side]) && !isMarked(side) && isMarked(otherSide(side)));
  }

  /** Of a side that `isRejected`, only what the result lacks is marked, since that is struck out. */
  cellAt(block: Block, column: Column, row: number, isRejected: boolean): Cell | undefined {
    if (column === 'result' && block.isOpen)
      return row === 0 && block.stretch.isKeyLine ? this.placeholder(block) : undefined;
    const text = block.texts[column];
    const cut = this.cutOf(block, column);
    const { starts, lines, indents, offset } = cut;
    if (row >= starts.length - 1) return undefined;
    const [start, next] = [offset + starts[row], offset + starts[row + 1]];
    const endsLine = text[next - 1] === '\n';
    cut.changed ??= changedIn(block, column, isRejected);
    const tokens = this.tokens(text, start, endsLine ? next - 1 : next, offset, cut.changed);
    return {
      line: column === 'result' ? block.line + lines[row] : (this.sources[column]?.placeOf(start).line ?? 0),
      continues: start > 0 && text[start - 1] !== '\n',
      endsLine,
      indent: indents[row],
      tokens: this.sought ? markFound(tokens, text, start, this.sought) : tokens,
    };
  }

  private tokens(text: string, start: number, end: number, anchor: number, changed: readonly Range[] = []): Token[] {
    const tokens: Token[] = [];
    let at = start;
    for (const { end: tokenEnd, kind } of colour(text, start, end, this.format, anchor)) {
      while (at < tokenEnd) {
        const range = changed.find((own) => own.end > at);
        const isChanged = range !== undefined && range.start <= at;
        const edge = isChanged ? range.end : range?.start;
        const to = Math.min(tokenEnd, edge ?? tokenEnd);
        const last = tokens.at(-1);
        const joins = last?.kind === kind && Boolean(last.changed) === isChanged;
        const token = {
          text: (joins ? last.text : '') + text.slice(at, to),
          kind,
          ...(isChanged && { changed: true }),
        };
        tokens[tokens.length - Number(joins)] = token;
        at = to;
      }
    }
    return tokens;
  }

  private cutOf(block: Block, column: Column): Cut {
    const cuts = this.cuts.get(block) ?? {};
    this.cuts.set(block, cuts);
    const { texts, stretch } = block;
    return (cuts[column] ??= {
      ...wrap(textOf(texts, stretch.ranges, column), this.width),
      offset: stretch.ranges[column].start,
    });
  }

  /** The key, and a word in place of the value that is not decided yet. */
  private placeholder(block: Block): Cell {
    const { texts } = block;
    const { ranges, own = ranges.result, change } = block.stretch;
    const side = isEmpty(ranges.left) ? 'right' : 'left';
    const entry = change?.kind === 'comment' ? undefined : change?.subject.entries?.[side]?.at(0);
    const line = texts[side].slice(ranges[side].start, Math.min(ranges[side].end, ranges[side].start + this.width));
    const keyLength =
      entry && entry.keyEnd >= ranges[side].start ? entry.keyEnd - ranges[side].start : line.search(/\S|$/);
    const key = keyLength + UNRESOLVED.length < this.width ? line.slice(0, keyLength).replace(/\n[^]*/, '') : '';
    const comma =
      entry &&
      /,\n?$/.test(texts.result.slice(Math.max(own.end - 2, own.start), own.end)) &&
      entry.parent?.shape === Shape.Flow
        ? ','
        : '';
    const rest = comma + texts.result.slice(own.end, ranges.result.end).replace(/\n[^]*/, '');
    const above = /\S$/.test(key) ? `${key} ` : key;
    return {
      line: block.line,
      continues: ranges.result.start > 0 && texts.result[ranges.result.start - 1] !== '\n',
      endsLine: true,
      tokens: [
        ...this.tokens(above, 0, above.length, 0),
        { text: UNRESOLVED, kind: 'unresolved' },
        ...(rest ? [{ text: rest, kind: 'plain' as const }] : []),
      ],
    };
  }
}

/** The parts of a side's text that the other side, or else the base, does not have. */
function changedIn({ texts, stretch }: Block, column: Column, isRejected: boolean): Range[] {
  const { ranges, change, author } = stretch;
  if ((column !== 'left' && column !== 'right') || !(change ?? author)) return [];
  const rival = isRejected ? 'result' : [otherSide(column), 'base' as const].find((other) => !isEmpty(ranges[other]));
  const { start } = ranges[column];
  const changed = rival ? changedRanges(textOf(texts, ranges, column), textOf(texts, ranges, rival)) : [];
  return changed.map((range) => ({ start: start + range.start, end: start + range.end }));
}
