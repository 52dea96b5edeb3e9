import { loadYaml } from '../../core/lazy';
import { quote } from '../../render/scalars';
import type { Entry } from '../../syntax/entry';
import { readFragment } from '../../syntax/source';
import { Shape } from '../../syntax/tape';

const WORDS = /^[A-Za-z_/][\w./@-]*(?: [\w./@-]+)*$/;
const KEYWORD = /^(?:y|n|yes|no|on|off|true|false|null|e[-+]?\d+)$/i;
const UNPRINTABLE = /[^\n -~\u00a1-\u2027\u202a-\ud7ff\ue000-\ufefe\uff00-\ufffd\u{10000}-\u{10ffff}]/u;

/** Whether YAML 1.1 and 1.2 readers alike take the text, unquoted, for this same string. */
function isSafelyPlain(value: string): boolean {
  if (WORDS.test(value)) return !KEYWORD.test(value);
  if (UNPRINTABLE.test(value) || /\n|^(?:<<|=|---.*|\.\.\..*)$/.test(value)) return false;
  const { stringify } = loadYaml();
  return stringify(value, { compat: 'yaml-1.1', lineWidth: 0 }) === `${value}\n`;
}

export const yamlKey = (name: string): string => (isSafelyPlain(name) ? name : quote(name));

/** A string as YAML. One of several lines becomes a `|` block whose lines start with `indent`. */
export function yamlString(value: string, indent: string): string {
  if (isSafelyPlain(value)) return value;
  const fitsBlock = /\n./.test(value) && !/^\s|[ \n]\n$| \n| $/.test(value) && !UNPRINTABLE.test(value);
  if (!fitsBlock) return quote(value);
  const lines = value.replace(/\n$/, '').replace(/^(?=.)/gm, indent);
  return `${value.endsWith('\n') ? '|' : '|-'}\n${lines}`;
}

/** A new string value, quoted like `model` where that can hold it. */
export function stringValue(value: string, model: Entry): Entry {
  const { format } = model.source;
  if (format === 'json') return readFragment(JSON.stringify(value), format).root;
  const fitsSingleQuotes = model.text.startsWith("'") && !value.includes('\n') && !UNPRINTABLE.test(value);
  const text = fitsSingleQuotes
    ? `'${value.replaceAll("'", "''")}'`
    : model.shape === Shape.Quoted
      ? quote(value)
      : yamlString(value, '  ');
  return readFragment(model.tag === undefined ? text : `${model.tag} ${text}`, format).root;
}
