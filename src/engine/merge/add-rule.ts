import type { Rule } from '../options/options';
import { RULES_VERSION } from '../options/rules-file';
import type { FormatName } from '../syntax/format';
import { Merge } from './merge';

/** A glob that matches this one file. */
const globOf = (file: string): string =>
  `${file.includes('/') ? '' : './'}${file.replace(/[\\*?[\]{}()!+@|]/g, '\\$&')}`;

/** A rules file's text with one more rule, for `file` alone. It goes last, where it wins. */
export function withRule(rulesText: string, format: FormatName, file: string, rule: Rule): string {
  const addition = {
    ...(rulesText.trim() === '' && { version: RULES_VERSION }),
    rules: [{ files: globOf(file), ...rule }],
  };
  const input = {
    left: rulesText,
    right: JSON.stringify(addition, undefined, 2) + '\n',
    format,
    rightFormat: 'json' as const,
  };
  return new Merge(input, { lists: 'append', resolve: 'right' }).result().text;
}
