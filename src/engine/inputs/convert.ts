import { KeywiseError, placed } from '../core/errors';
import { verificationFailure } from '../render/verify';
import type { Entry } from '../syntax/entry';
import type { Format } from '../formats/detect';
import { hasComments } from '../syntax/parts';
import { readResult, Source } from '../syntax/source';
import { plainData } from '../data/plain-data';
import { toJson } from '../formats/json/write';
import { toYaml } from '../formats/yaml/write';

export interface Conversion {
  readonly format: Format;
  /** JSON may have comments, as a `.jsonc` file does. */
  readonly keepsComments: boolean;
  readonly warn: (warning: string) => void;
}

/** The source in another format, read back and checked. What that format cannot hold is a warning or an error. */
export function convert(source: Source, conversion: Conversion): Source {
  const { format } = conversion;
  if (source.format === format) return source;
  const root = onlyDocument(source);
  const result = readResult(format === 'yaml' ? toYaml(root) : asJsonFile(root, conversion), format);
  if (JSON.stringify(plainData(root)) !== JSON.stringify(plainData(result.root)))
    throw verificationFailure(`${source.name} as ${format.toUpperCase()} has other data`);
  return new Source(source.name, result.text, format, source.form, result.tape);
}

function onlyDocument(source: Source): Entry {
  const [first = source.root, second] = source.stream.children().filter((document) => !document.isBlank) as (
    Entry | undefined
  )[];
  if (second) throw new KeywiseError('conversion', 'JSON cannot hold a second document', source.placeOf(second.head));
  return first;
}

function asJsonFile(root: Entry, { keepsComments, warn }: Conversion): string {
  const file = { file: root.source.name };
  const text = `${toJson(root, { keepsComments }, warn)}\n`;
  if (!keepsComments && hasComments(root))
    warn(placed('its comments are left out, because JSON cannot hold them', file));
  if (root.hasLinks) warn(placed('its aliases are written out in full, because JSON has no anchors', file));
  return text;
}
