import type { Format, FormatName } from '../syntax/format';
import { JSON_FORMAT } from './json/format';
import { YAML_FORMAT } from './yaml/format';

export const FORMATS: Readonly<Record<FormatName, Format>> = { json: JSON_FORMAT, yaml: YAML_FORMAT };

export const isFormatName = (name: unknown): name is FormatName =>
  typeof name === 'string' && Object.hasOwn(FORMATS, name);

/** For messages and help: "json or yaml". */
export const FORMAT_CHOICES = Object.keys(FORMATS).join(' or ');
