import { loadYaml } from '../../core/lazy';
import type { Entry } from '../../syntax/entry';
import { Shape } from '../../syntax/tape';

const WORDS = /^(?!.* {2})[A-Za-z_/][\w./@ -]*$(?<! )/;
const KEYWORD = /^(?:y|n|yes|no|on|off|true|false|null|e[-+]?\d+)$/i;
const UNPRINTABLE = /[^\n -~\u00a1-\u2027\u202a-\ud7ff\ue000-\ufefe\uff00-\ufffd\u{10000}-\u{10ffff}]/u;

/** Whether YAML 1.1 and 1.2 readers alike take the text, unquoted, for this same string. */
function isSafelyPlain(value: string): boolean {
  if (WORDS.test(value)) return !KEYWORD.test(value);
  if (UNPRINTABLE.test(value) || /\n|^(?:<<|=|---.*|\.\.\..*)$/.test(value)) return false;
  const { stringify } = loadYaml();
  return stringify(value, { compat: 'yaml-1.1', lineWidth: 0 }) === `${value}\n`;
}

/** A double-quoted string that is valid as both JSON and YAML. */
export function quote(value: string): string {
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(value).replace(/[\u007f-\u009f\u2028\u2029\ufeff\ufffe\uffff]/g, escape);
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

/** A string, quoted and tagged like `model` where that can hold it. */
export function yamlStringLike(value: string, model: Entry): string {
  const tag = model.tag === undefined ? '' : `${model.tag} `;
  const fitsSingleQuotes = model.text.startsWith("'") && !value.includes('\n') && !UNPRINTABLE.test(value);
  if (fitsSingleQuotes) return `${tag}'${value.replaceAll("'", "''")}'`;
  return tag + (model.shape === Shape.Quoted ? quote(value) : yamlString(value, '  '));
}
