import type { Change, Slot, Span } from '../engine/merge/change';
import type { Violation } from '../engine/options/schema';
import type { Rendering } from '../engine/plan';
import type { Versions } from '../engine/sides';
import { lineStarts } from '../engine/text/lines';
import { COLUMNS, isEmpty, isolateLine, joinWithinLine, piecesOf, type Piece, type Texts } from './pieces';
import type { Column } from './protocol';
import { walkRows } from './wrap';

/** A piece with its height. */
export interface Block extends Piece {
  readonly rows: number;
  /** The result's line at its start, from 1. */
  readonly line: number;
  readonly isOpen: boolean;
  readonly problem?: string;
}

export interface Sheet {
  readonly texts: Texts;
  readonly blocks: readonly Block[];
  readonly columns: readonly Column[];
  readonly width: number;
}

/** Lays a plan's renderings out beside its inputs. What does not depend on the choices is worked out once. */
export class SheetMaker {
  private readonly spans = new WeakMap<Slot, Versions<Span>>();
  private heights = new Map<string, Map<number, { end: number; rows: number }>>();

  constructor(
    private readonly inputs: Omit<Texts, 'result'>,
    private readonly selects: boolean,
  ) {}

  make(rendering: Rendering, violations: readonly Violation[], showsBase: boolean, width: number): Sheet {
    const texts = { ...this.inputs, result: rendering.text };
    const columns = COLUMNS.filter((column) => column !== 'base' || showsBase);
    const open = new Set<Change | undefined>(rendering.open);
    const problems = new Map<number, string>();
    for (const { line, path, message } of violations)
      problems.set(line, [problems.get(line), `${path} ${message}`].filter(Boolean).join('; '));

    const blocks: Block[] = [];
    let line = 1;
    for (const piece of this.withProblemsApart(this.cut(rendering, texts), [...problems.keys()], texts)) {
      const isOpen = open.has(piece.change);
      let rows = 0;
      const lines = walkRows(texts.result, piece.ranges.result.start, piece.ranges.result.end, width, () => rows++);
      if (isOpen) rows = Number(piece.isKeyLine);
      for (const column of columns) if (column !== 'result') rows = Math.max(rows, this.heightOf(piece, column, width));
      const problem =
        isOpen || problems.size === 0 || isEmpty(piece.ranges.result)
          ? undefined
          : problemsIn(problems, line, Math.max(lines, 1));
      if (rows > 0 || piece.starts) blocks.push({ ...piece, rows, line, isOpen, problem });
      line += lines;
    }
    return { texts, blocks, columns, width };
  }

  private cut({ marks, text }: Rendering, texts: Texts): Piece[] {
    const pieces: Piece[] = [];
    marks.forEach((placed, index) => {
      const slot = placed.mark as Slot;
      let spans = this.spans.get(slot);
      if (!spans) this.spans.set(slot, (spans = slot.spans()));
      const end = index + 1 < marks.length ? marks[index + 1].offset : text.length;
      for (const piece of piecesOf(placed, end, spans, texts, this.selects)) {
        const joined = pieces.length > 0 ? joinWithinLine(pieces[pieces.length - 1], piece, texts) : undefined;
        if (joined) pieces[pieces.length - 1] = joined;
        else pieces.push(piece);
      }
    });
    return pieces;
  }

  private withProblemsApart(pieces: readonly Piece[], lines: readonly number[], texts: Texts): readonly Piece[] {
    if (lines.length === 0) return pieces;
    const starts = lineStarts(texts.result);
    const offsets = lines.map((line) => starts[line - 1]).sort((a, b) => a - b);
    let next = 0;
    return pieces.flatMap((piece) => {
      const parts = [piece];
      for (; next < offsets.length && offsets[next] < piece.ranges.result.end; next++) {
        const last = parts[parts.length - 1];
        if (piece.change ?? piece.starts) continue;
        parts.splice(
          -1,
          1,
          ...isolateLine(
            last,
            lineStarts(texts.result.slice(last.ranges.result.start, offsets[next])).length - 1,
            texts,
          ),
        );
      }
      return parts;
    });
  }

  private heightOf({ ranges }: Piece, column: Exclude<Column, 'result'>, width: number): number {
    const { start, end } = ranges[column];
    if (start === end) return 0;
    const key = `${column} ${width}`;
    if (!this.heights.has(key))
      this.heights = new Map([...this.heights].filter(([own]) => own.endsWith(` ${width}`))).set(key, new Map());
    const known = this.heights.get(key)?.get(start);
    if (known?.end === end) return known.rows;
    let rows = 0;
    walkRows(this.inputs[column], start, end, width, () => rows++);
    this.heights.get(key)?.set(start, { end, rows });
    return rows;
  }
}

function problemsIn(problems: ReadonlyMap<number, string>, first: number, count: number): string | undefined {
  const found =
    count === 1
      ? [problems.get(first)]
      : [...problems].map(([line, problem]) => (line >= first && line < first + count ? problem : undefined));
  return found.filter(Boolean).join('; ') || undefined;
}
