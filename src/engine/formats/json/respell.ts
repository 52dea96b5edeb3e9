// JSON5 as JSON. Only what JSON spells in another way is written anew, so the layout stays.
import { placed } from '../../core/errors';
import type { Entry } from '../../syntax/entry';
import { commaOf } from '../../syntax/extent';
import type { Conversion } from '../../syntax/format';
import { hasComments } from '../../syntax/parts';
import { Shape } from '../../syntax/tape';
import { COMMENTS_LEFT_OUT, jsonNumber } from './write';

const COMMENT_OR_RARE_SPACE = /\/\/.*|\/\*[^]*?\*\/|[^\S \t\n]/g;
/** What JSON does not allow between double quotes, once its own escapes are set aside. */
const NOT_IN_JSON = /[^ -\uffff]|\\/;

const jsonString = (written: string, value: string): string =>
  written.startsWith('"') && !NOT_IN_JSON.test(written.replace(/\\["\\/bfnrtu]/g, ''))
    ? written
    : JSON.stringify(value);

const withPlainSpaces = (between: string): string =>
  between.replace(COMMENT_OR_RARE_SPACE, (found) => {
    if (found.startsWith('/')) return found;
    return /[\u2028\u2029]/.test(found) ? '\n' : ' ';
  });

/** A line that holds only comments goes with them. */
const withoutComments = (between: string): string =>
  between
    .replace(COMMENT_OR_RARE_SPACE, '\0')
    .replace(/\n[ \t]*\0[\0 \t]*(?=\n)/g, '')
    .replace(/(?<![ \t])[ \t]*\0[\0 \t]*/g, (found, at: number, whole: string) =>
      whole[at + found.length] === '\n' ? '' : found.slice(0, found.indexOf('\0')),
    );

/** The text cut into what stands between keys and scalars, and those in JSON's spelling, by turns. */
function cut(root: Entry, warn: Conversion['warn']): { pieces: string[]; isRespelled: boolean } {
  const { text } = root.source;
  const pieces: string[] = [];
  let isRespelled = false;
  let [at, pending] = [0, ''];
  const replace = (start: number, end: number, spelling: string): void => {
    pieces.push(pending + text.slice(at, start), spelling);
    isRespelled ||= spelling !== text.slice(start, end);
    [at, pending] = [end, ''];
  };
  const visit = (entry: Entry): void => {
    const { head, nameEnd, valueStart, valueEnd, size } = entry;
    if (entry.parent?.isMap) replace(head, nameEnd, jsonString(text.slice(head, nameEnd), entry.name));
    if (entry.shape === Shape.Quoted) replace(valueStart, valueEnd, jsonString(entry.text, entry.value));
    else if (entry.type === 'number') replace(valueStart, valueEnd, jsonNumber(entry, warn));
    entry.children().forEach(visit);
    const trailingComma = size > 0 ? commaOf(entry.child(size - 1)) : -1;
    if (trailingComma >= 0) [at, pending] = [trailingComma + 1, pending + text.slice(at, trailingComma)];
  };
  visit(root);
  return { pieces: [...pieces, pending + text.slice(at)], isRespelled };
}

/** A file that is JSON with comments already passes as it is, as a `.jsonc` file does. */
export function respellAsJson(root: Entry, { keepsComments, warn }: Conversion): string {
  const { text, name } = root.source;
  const { pieces, isRespelled } = cut(root, warn);
  if (!isRespelled && pieces.every((piece, index) => index % 2 === 1 || withPlainSpaces(piece) === piece)) return text;
  if (!keepsComments && hasComments(root)) warn(placed(COMMENTS_LEFT_OUT, { file: name }));
  const between = (piece: string): string =>
    keepsComments ? withPlainSpaces(piece) : withoutComments(withPlainSpaces(piece));
  // The first line is treated like any other.
  pieces[0] = `\n${pieces[0]}`;
  return pieces
    .map((piece, index) => (index % 2 === 0 ? between(piece) : piece))
    .join('')
    .slice(1);
}
