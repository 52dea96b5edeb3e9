import type { Format, FormatName } from '../syntax/format';
import { JSON_FORMAT } from './json/format';
import { JSON5_FORMAT } from './json5/format';
import { YAML_FORMAT } from './yaml/format';

export const FORMATS: Readonly<Record<FormatName, Format>> = {
  json: JSON_FORMAT,
  json5: JSON5_FORMAT,
  yaml: YAML_FORMAT,
};

export const isFormatName = (name: unknown): name is FormatName =>
  typeof name === 'string' && Object.hasOwn(FORMATS, name);

/** For messages and help: "json, json5 or yaml". */
export const FORMAT_CHOICES = Object.keys(FORMATS)
  .join(', ')
  .replace(/, (?=\w+$)/, ' or ');
