import { otherSide } from '../../engine/api';
import { Shape, type Format, type Plan } from '../../engine/inspect';
import type { Block } from '../alignment/blocks';
import { isEmpty, textOf, type Range } from '../alignment/stretches';
import { wrap, type Wrapped } from '../alignment/wrap';
import type { Cell, Column, Token } from '../protocol';
import { changedRanges } from './highlight';
import { colour } from './tokens';

const UNRESOLVED = 'unresolved';

interface Cut extends Wrapped {
  /** Where the wrapped text starts. */
  readonly offset: number;
  readonly changed: readonly Range[];
}

/** Makes the cells of one table's rows, as they come into view. */
export class Cells {
  private readonly cuts = new Map<Block, Partial<Record<Column, Cut>>>();
  private readonly format: Format;

  constructor(
    private readonly width: number,
    private readonly sources: Plan['sources'],
  ) {
    this.format = sources.left.format;
  }

  /** Where a block's row starts, and how many of the block's line ends stand before it. Past the last row, its end. */
  placeOf(block: Block, column: Column, row: number): { offset: number; lines: number } {
    const { starts, lines, offset } = this.cutOf(block, column);
    const index = Math.min(row, starts.length - 1);
    return { offset: offset + starts[index], lines: lines[index] };
  }

  cellAt(block: Block, column: Column, row: number): Cell | undefined {
    if (column === 'result' && block.isOpen)
      return row === 0 && block.stretch.isKeyLine ? this.placeholder(block) : undefined;
    const text = block.texts[column];
    const { starts, lines, offset, changed } = this.cutOf(block, column);
    if (row >= starts.length - 1) return undefined;
    const [start, next] = [offset + starts[row], offset + starts[row + 1]];
    const endsLine = text[next - 1] === '\n';
    return {
      line: column === 'result' ? block.line + lines[row] : (this.sources[column]?.placeOf(start).line ?? 0),
      continues: start > 0 && text[start - 1] !== '\n',
      endsLine,
      tokens: this.tokens(text, start, endsLine ? next - 1 : next, offset, changed),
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
    return (cuts[column] ??= this.cut(block, column));
  }

  private cut(block: Block, column: Column): Cut {
    const { texts } = block;
    const { ranges, change } = block.stretch;
    const { start } = ranges[column];
    const rival =
      column === 'left' || column === 'right'
        ? [otherSide(column), 'base' as const].find((other) => !isEmpty(ranges[other]))
        : undefined;
    const changed = change && rival ? changedRanges(textOf(texts, ranges, column), textOf(texts, ranges, rival)) : [];
    return {
      ...wrap(textOf(texts, ranges, column), this.width),
      offset: start,
      changed: changed.map((range) => ({ start: start + range.start, end: start + range.end })),
    };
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
