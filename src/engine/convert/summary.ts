import type { Entry } from '../syntax/entry';

const USUAL_LENGTH = 80;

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

export function shorten(text: string, limit = USUAL_LENGTH): string {
  return text.length > limit ? `${text.slice(0, limit - 1).replace(/[\ud800-\udbff]$/, '')}…` : text;
}
