import type { Unsupported } from '../../syntax/format';
import { lineEnd, lineStart } from '../../text/lines';
import { findPastedText, findTemplate } from '../unsupported';

const JSON5 = /^(?:'|[A-Za-z_$][\w$]*\s*:|[+.]\d|[+-]?(?:Infinity|NaN)\b)/;

/** The scanner stops up to this far into the braces of a template, whose keyword follows within the second distance. */
const [TEMPLATE_BEFORE, TEMPLATE_AFTER] = [2, 40];
/** Text that opens no collection this near the error is prose rather than JSON5. */
const JSON5_LOOK_BACK = 200;

export function recognizeNearJson(text: string, offset: number): Unsupported | undefined {
  const around = { start: Math.max(offset - TEMPLATE_BEFORE, 0), end: offset + TEMPLATE_AFTER };
  const template = findTemplate(text, around, 'JSON');
  if (template) return { ...template, offset };
  const pasted = findPastedText(text, offset, { start: offset, end: offset + 1 });
  if (pasted) return pasted;
  if (isJsonLines(text, offset))
    return { offset, reason: 'this is JSON Lines (one value a line), which Keywise does not read' };
  return isJson5(text, offset)
    ? { offset, reason: 'this is JSON5 (unquoted keys, single quotes or its numbers), which Keywise does not read' }
    : undefined;
}

function isJson5(text: string, offset: number): boolean {
  const before = text.slice(Math.max(offset - JSON5_LOOK_BACK, 0), offset);
  const rest = text.slice(offset, lineEnd(text, offset));
  const isHexadecimal = before.endsWith('0') && /^x[\da-f]/i.test(rest);
  return isHexadecimal || (JSON5.test(rest) && /[{[,:]/.test(before));
}

function isJsonLines(text: string, offset: number): boolean {
  const earlier = text.slice(0, offset).trim();
  return offset === lineStart(text, offset) && /^[{[]/.test(text.charAt(offset)) && /^[{[].*[}\]]$/.test(earlier);
}
