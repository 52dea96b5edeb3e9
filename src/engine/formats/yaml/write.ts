import type { Entry } from '../../syntax/entry';
import { closingText, gapText, notesOf, tailText } from '../../syntax/parts';
import { commentsOf } from '../../syntax/comments';
import { yamlKey, yamlString } from './strings';

const INDENT = '  ';
const LONGEST_IMPLICIT_KEY = 1000;

function hashed(trivia: string): string[] {
  return commentsOf(trivia, 'json').flatMap((comment) => {
    if (comment.startsWith('//')) return [`#${comment.slice(2)}`];
    const lines = comment.slice(2, -2).split('\n');
    return lines
      .map((line) => line.replace(/^\s*\*+(?=\s|$)/, '').trim())
      .filter(Boolean)
      .map((line) => `# ${line}`);
  });
}

// YAML 1.1 reads `1e3` as a string: it wants a point and a signed exponent.
const yamlNumber = (text: string): string =>
  text.replace(
    /^(-?\d+)(\.\d+)?([eE])([-+]?)/,
    (_, whole: string, fraction?: string, e?: string, sign?: string) => `${whole}${fraction ?? '.0'}${e}${sign || '+'}`,
  );

function leafText(entry: Entry, margin: string): string {
  if (entry.isCollection) return entry.isMap ? '{}' : '[]';
  return entry.type === 'string' ? yamlString(entry.value, margin + INDENT) : yamlNumber(entry.text);
}

/** A JSON document as block-style YAML, with its comments. */
export function toYaml(root: Entry): string {
  const lines: string[] = [];

  // `dashes` stand in place of the end of the margin on an item's first line.
  const write = (entry: Entry, margin: string, dashes: string, key: string): void => {
    const notes = notesOf(entry);
    const outer = dashes.slice(0, dashes.search(/[^ ]|$/));
    if (notes.lead.startsWith('\n') && entry.position > 0) lines.push('');
    const inside = entry.isCollection
      ? notes.opener + (entry.isEmpty && !entry.isBlank ? `\n${tailText(entry)}${closingText(entry)}` : '')
      : '';
    for (const comment of hashed([notes.lead, notes.prefix, gapText(entry), inside].join('\n')))
      lines.push(outer + comment);
    const comment = hashed(`${notes.beforeComma}\n${notes.comment}`)
      .map((text) => ` ${text}`)
      .join('');

    if (entry.isEmpty) {
      const [first, ...rest] = leafText(entry, margin).split('\n');
      if (!entry.isBlank) lines.push([`${dashes}${key}${key && ' '}${first}${comment}`, ...rest].join('\n'));
      return;
    }
    const sharesLine = key === '-' && comment === '';
    if (!sharesLine && key + comment !== '') lines.push(dashes + key + (key ? comment : comment.trimStart()));
    const inner = entry.isDocument ? '' : margin + INDENT;
    for (const child of entry.children()) {
      const name = entry.isMap ? yamlKey(child.name) : undefined;
      const childKey =
        name === undefined ? '-' : name.length > LONGEST_IMPLICIT_KEY ? `? ${name}\n${inner}:` : `${name}:`;
      write(child, inner, sharesLine && child.position === 0 ? `${dashes}- ` : inner, childKey);
    }
    for (const text of hashed(`${tailText(entry)}${closingText(entry)}`)) lines.push(inner + text);
  };

  write(root, '', '', '');
  return [...lines, ...hashed(notesOf(root).after), ''].join('\n');
}
