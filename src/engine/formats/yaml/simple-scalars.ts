// Scalars that stand on one line and mean what they say, in a block collection.
import { NEWLINE, SPACE } from '../../text/lines';
import { NONE } from '../../text/sequence';

const DOUBLE_QUOTE = 34;
const HASH = 35;
const SINGLE_QUOTE = 39;
const DASH = 45;
const COLON = 58;
const BACKSLASH = 92;
const DELETE = 0x7f;
const NO_BREAK_SPACE = 0xa0;
const FIRST_SURROGATE = 0xd800;

const INDICATORS = new Uint8Array(DELETE);
for (const indicator of '#&*!|>%@`,[]{}?') INDICATORS[indicator.charCodeAt(0)] = 1;

const isSeparator = (code: number): boolean => code === SPACE || code === NEWLINE;

export const isQuote = (code: number): boolean => code === DOUBLE_QUOTE || code === SINGLE_QUOTE;

export const isDash = (text: string, offset: number): boolean =>
  text.charCodeAt(offset) === DASH && text.charCodeAt(offset + 1) <= SPACE;

export const isColon = (text: string, offset: number): boolean =>
  text.charCodeAt(offset) === COLON && isSeparator(text.charCodeAt(offset + 1));

/** Where the scalar at `start` ends on its line. NONE for anything that takes more care. */
export function simpleScalarEnd(text: string, start: number): number {
  const first = text.charCodeAt(start);
  if (isQuote(first)) return quotedEnd(text, start, first);
  if ((first < DELETE && INDICATORS[first] === 1) || isDash(text, start)) return NONE;
  let end = NONE;
  for (let at = start; ; at++) {
    const code = text.charCodeAt(at);
    if (code > SPACE && code < DELETE) {
      if (code === COLON && isSeparator(text.charCodeAt(at + 1))) return end;
      if (code === HASH && end !== at) return end;
      end = at + 1;
    } else if (code >= NO_BREAK_SPACE && code < FIRST_SURROGATE) {
      end = at + 1;
    } else if (code !== SPACE) {
      return code === NEWLINE ? end : NONE;
    }
  }
}

function quotedEnd(text: string, start: number, quote: number): number {
  for (let at = start + 1; ; at++) {
    const code = text.charCodeAt(at);
    if (code === quote) return at + 1;
    if (code < SPACE || (code === BACKSLASH && quote === DOUBLE_QUOTE)) return NONE;
  }
}
