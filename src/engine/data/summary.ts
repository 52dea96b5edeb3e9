import type { Entry } from '../syntax/entry';

const USUAL_LENGTH = 80;
/** Values that agree for this long are shown by their start. */
const LONGEST_SEARCHED = 100_000;

/** A value on one line, cut short with an ellipsis if it is long. For people, not for parsers. */
export function summaryOf(entry: Entry, limit = USUAL_LENGTH): string {
  let text = '';
  const add = (value: Entry): void => {
    if (value.tag !== undefined) text += `${value.tag} `;
    if (!value.isCollection) {
      text += value.text.includes('\n')
        ? JSON.stringify(value.value.slice(0, limit))
        : value.text.slice(0, limit + 1) || 'null';
      return;
    }
    text += value.isMap ? '{' : '[';
    for (let position = 0; position < value.size && text.length <= limit; position++) {
      const child = value.child(position);
      text += `${position > 0 ? ', ' : ''}${value.isMap ? `${child.name}: ` : ''}`;
      add(child);
    }
    text += value.isMap ? '}' : ']';
  };
  add(entry);
  return shorten(text, limit);
}

/** Summaries of two values that show where they differ, even if that is far into them. */
export function contrast(a: Entry, b: Entry, limit = USUAL_LENGTH): string[] {
  const short = [summaryOf(a, limit), summaryOf(b, limit)];
  if (short[0] !== short[1]) return short;
  const long = [summaryOf(a, LONGEST_SEARCHED), summaryOf(b, LONGEST_SEARCHED)];
  if (long[0] === long[1]) return short;
  let at = 0;
  while (long[0][at] === long[1][at]) at++;
  return long.map((text) => shorten(`…${text.slice(at - (limit >> 2)).replace(/^[\udc00-\udfff]/, '')}`, limit));
}

export function shorten(text: string, limit = USUAL_LENGTH): string {
  return text.length > limit ? `${text.slice(0, limit - 1).replace(/[\ud800-\udbff]$/, '')}…` : text;
}
