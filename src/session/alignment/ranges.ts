import type { Column } from '../protocol';

export const COLUMNS: readonly Column[] = ['left', 'result', 'right', 'base'];

export type Texts = Readonly<Record<Column, string>>;
export interface Range {
  readonly start: number;
  readonly end: number;
}
export type Ranges = Readonly<Record<Column, Range>>;

export const isEmpty = ({ start, end }: Range): boolean => start === end;
export const textOf = (texts: Texts, ranges: Ranges, column: Column): string =>
  texts[column].slice(ranges[column].start, ranges[column].end);

export const mapColumns = (rangeOf: (column: Column) => Range): Ranges => ({
  left: rangeOf('left'),
  result: rangeOf('result'),
  right: rangeOf('right'),
  base: rangeOf('base'),
});
