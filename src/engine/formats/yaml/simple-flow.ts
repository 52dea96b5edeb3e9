// Maps and lists in brackets that stand on one line and hold only simple scalars, as in `{node: '>=18', cpu: [x64]}`.
import { MAX_DEPTH } from '../../core/limits';
import { Kind, Shape, type Tape } from '../../syntax/tape';
import { NONE } from '../../text/sequence';
import { closeScalar, isColon, openEntry, simpleScalarEnd, skipBlanks, type Texts } from './simple-scalars';

export const opensFlow = (text: string, offset: number): boolean => text[offset] === '[' || text[offset] === '{';

/** Reads the collection at `start` into the record, and gives its end. After NONE, what it wrote must be dropped. */
export function scanSimpleFlow(texts: Texts, start: number, tape: Tape, record: number, depth: number): number {
  const { text } = texts;
  if (depth > MAX_DEPTH) return NONE;
  const isMap = text[start] === '{';
  const closer = isMap ? '}' : ']';
  let at = skipBlanks(text, start + 1);
  while (text[at] !== closer) {
    const nameEnd = isMap ? simpleScalarEnd(text, at, true) : at;
    if (nameEnd === NONE || (isMap && !isColon(text, nameEnd))) return NONE;
    const keyEnd = isMap ? nameEnd + 1 : at;
    const end = scanValue(texts, skipBlanks(text, keyEnd), tape, openEntry(texts, tape, at, nameEnd, keyEnd), depth);
    if (end === NONE) return NONE;
    at = skipBlanks(text, end);
    if (text[at] === ',') at = skipBlanks(text, at + 1);
    else if (text[at] !== closer) return NONE;
  }
  tape.close(record, isMap ? Kind.Map : Kind.List, Shape.Flow, start, at + 1);
  return at + 1;
}

function scanValue(texts: Texts, start: number, tape: Tape, record: number, depth: number): number {
  if (opensFlow(texts.text, start)) return scanSimpleFlow(texts, start, tape, record, depth + 1);
  const end = simpleScalarEnd(texts.text, start, true);
  closeScalar(texts.text, tape, record, start, end);
  return end;
}
