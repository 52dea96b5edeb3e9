// Colours text for the eye. It works from the text alone, because the result is not parsed until it is saved.
import { lineEnd, type Format, type TokenKind } from '../../engine/inspect';

export interface Coloured {
  readonly end: number;
  readonly kind: TokenKind;
}

const LONGEST_LINE = 4000;

function kindOfWord(word: string): TokenKind {
  if (/^(?:true|false|null|~)$/i.test(word)) return 'keyword';
  return /^[-+]?(?:\.?\d[\d_]*\.?\d*(?:e[-+]?\d+)?|0x[\da-f]+)$/i.test(word) ? 'number' : 'string';
}

/** The colours of the text from `start` to `end`, which lie on one line. `anchor` is an earlier offset at which a token starts. */
export function colour(text: string, start: number, end: number, { colouring }: Format, anchor: number): Coloured[] {
  const near = Math.max(start - LONGEST_LINE, 0);
  const breakBefore = text.slice(near, start).lastIndexOf('\n');
  const startsLine = breakBefore >= 0 || near === 0;
  const from = startsLine ? near + breakBefore + 1 : resumePoint(text, near, start, anchor);
  const window = text.slice(from, end + LONGEST_LINE);
  const line = window.slice(0, lineEnd(window, 0));

  const tokens: Coloured[] = [];
  let at = 0;
  let depth = 0;
  const advance = (to: number, kind: TokenKind): void => {
    at = to;
    if (from + at > start) tokens.push({ end: Math.min(from + at, end), kind });
  };
  const carried = startsLine ? colouring.carriedOver(text, from) : undefined;
  if (carried) advance(carried.length, carried.kind);
  scanning: while (from + at < end) {
    for (const [pattern, kind] of colouring.rulesAt(depth)) {
      pattern.lastIndex = at;
      const match = pattern.exec(line)?.[0];
      if (!match) continue;
      advance(at + match.length, kind === 'word' ? kindOfWord(match.trim()) : kind);
      continue scanning;
    }
    depth += Number('[{'.includes(line[at])) - Number(']}'.includes(line[at]));
    advance(at + 1, 'plain');
  }
  return tokens;
}

// In the middle of a very long line, a quote after a comma or a bracket most likely opens a string.
function resumePoint(text: string, from: number, to: number, anchor: number): number {
  if (anchor >= from) return anchor;
  const found = text.slice(from, to).search(/[,{[] ?"[^,:]/);
  return found < 0 ? to : from + found;
}
