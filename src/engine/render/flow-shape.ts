import type { Entry } from '../syntax/entry';
import { bodyStart, commaOf, marginOf, startsLine, tailEnd } from '../syntax/extent';
import { closingText, spacingText } from '../syntax/parts';
import { stepOf, styleOf, type Style } from '../syntax/style';
import { Shape } from '../syntax/tape';
import { shiftLines } from '../text/lines';
import type { Output } from './output';

/** How a collection in brackets is laid out. */
export interface FlowShape {
  /** Its entries start on a line of their own. */
  readonly multiline: boolean;
  readonly innerMargin: string;
  /** The spaces before the first entry, and before each later one, within a line. */
  readonly firstSpacing: string;
  readonly spacing: string;
  readonly closesOnOwnLine: boolean;
  /** What stands before the closing bracket on its line. */
  readonly closing: string;
  readonly trailingComma: boolean;
}

/** A collection that fits a usual line stays on one, as formatters leave it. */
const SHORT_LINE = 80;

/** Whether a change of density moves this collection onto or off one line. */
export function isReshaped(collection: Entry, { density }: Style): boolean {
  if (density === undefined) return false;
  const isShort = collection.valueEnd - collection.valueStart <= SHORT_LINE && !collection.isDocument;
  return !(density === 'lines' && isShort && styleOf(collection.source).density === 'spaced');
}

export function flowShape(
  out: Output,
  collection: Entry,
  margin: string,
  imposed: Style,
  hasEntries: boolean,
): FlowShape {
  const space = out.style.density === 'minified' ? '' : ' ';
  if (collection.shape !== Shape.Flow || (collection.isEmpty && hasEntries) || isReshaped(collection, imposed)) {
    const multiline = hasEntries && !collection.source.format.isIndented && (out.style.density ?? 'lines') === 'lines';
    const closing = multiline ? margin : '';
    return {
      multiline,
      innerMargin: margin + out.indent,
      firstSpacing: '',
      spacing: space,
      closesOnOwnLine: multiline,
      closing,
      trailingComma: false,
    };
  }
  const { size, source } = collection;
  const multiline = source.text[bodyStart(collection) - 1] === '\n';
  const closesOnOwnLine = source.text[tailEnd(collection) - 1] === '\n';
  const second = size > 1 ? collection.child(1) : undefined;
  return {
    multiline,
    innerMargin: margin + (imposed.indent ?? stepOf(collection) ?? out.indent),
    firstSpacing: size > 0 && !multiline ? spacingText(collection.child(0)) : '',
    spacing: second && !startsLine(second) ? spacingText(second) : space,
    closesOnOwnLine,
    closing: closesOnOwnLine
      ? shiftLines(`${closingText(collection)}.`, marginOf(collection), margin).slice(0, -1)
      : closingText(collection),
    trailingComma: size > 0 && commaOf(collection.child(size - 1)) >= 0,
  };
}
