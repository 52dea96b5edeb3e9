import { changedSide } from '../core/sides';
import { commonStrings, NONE } from './sequence';

const BOM = '\uFEFF';
const LINE_END = /\r\n?|\n/g;

/** What the engine sets aside when it reads a text, and puts back on the result. */
export interface TextForm {
  readonly bom: boolean;
  /** The most common line end; none for a text of one unfinished line. */
  readonly lineEnd?: string;
  readonly finalNewline?: boolean;
  /** The text as it was, where its lines end in more than one way. */
  readonly mixed?: string;
}

/** Gives the text without a byte-order mark and with every line, the last too, ending in "\n". */
export function normalize(original: string): { text: string; form: TextForm } {
  const bom = original.startsWith(BOM);
  const raw = bom ? original.slice(1) : original;
  if (raw === '') return { text: '', form: { bom } };
  const hasReturns = raw.includes('\r');
  const text = hasReturns ? raw.replace(LINE_END, '\n') : raw;
  const finalNewline = text.endsWith('\n');
  const ends = lineEndsByFrequency(raw, hasReturns);
  const form = { bom, lineEnd: ends.at(0), finalNewline, mixed: ends.length > 1 ? raw : undefined };
  return { text: finalNewline ? text : `${text}\n`, form };
}

function lineEndsByFrequency(raw: string, hasReturns: boolean): string[] {
  if (!hasReturns) return raw.includes('\n') ? ['\n'] : [];
  const counts = new Map<string, number>();
  for (const [end] of raw.matchAll(LINE_END)) counts.set(end, (counts.get(end) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1]).map(([end]) => end);
}

/** The left's form, with whatever the right alone changed about it. */
export function mergeForms(left: TextForm, right: TextForm, base: TextForm = right): TextForm {
  const sides = { left, right };
  const pick = <K extends keyof TextForm>(key: K): TextForm[K] =>
    sides[changedSide(left[key], right[key], base[key])][key];
  return {
    bom: pick('bom'),
    lineEnd: pick('lineEnd') ?? left.lineEnd ?? right.lineEnd,
    finalNewline: pick('finalNewline') ?? right.finalNewline,
    mixed: pick('mixed'),
  };
}

export function restoreForm(normalized: string, form: TextForm): string {
  const text = form.finalNewline === false && normalized.endsWith('\n') ? normalized.slice(0, -1) : normalized;
  const lineEnd = form.lineEnd ?? '\n';
  const bom = form.bom ? BOM : '';
  if (form.mixed !== undefined) return bom + withEndsOf(form.mixed, text, lineEnd);
  return bom + (lineEnd === '\n' ? text : text.replaceAll('\n', lineEnd));
}

// A line that survives keeps its end. A line that replaces one takes over that line's end.
function withEndsOf(original: string, text: string, usual: string): string {
  const lines = text.split('\n');
  const ends = original.match(LINE_END) ?? [];
  const partners = commonStrings(lines, original.split(LINE_END));
  const survivors = new Set(partners);
  let next = 0;
  let previousEnd = '';
  const restored = lines.map((line, index) => {
    if (index === lines.length - 1) return line;
    const partner = partners[index] === NONE && !survivors.has(next) ? next : partners[index];
    if (partner !== NONE) next = partner + 1;
    const end = (partner === NONE ? undefined : ends.at(partner)) ?? usual;
    // "\r" and then an empty line's "\n" would read as one line end.
    previousEnd = line === '' && previousEnd === '\r' && end === '\n' ? '\r' : end;
    return line + previousEnd;
  });
  return restored.join('');
}
