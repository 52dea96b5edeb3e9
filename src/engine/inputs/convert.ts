import { KeywiseError } from '../core/errors';
import { plainData } from '../data/plain-data';
import { verificationFailure } from '../render/verify';
import type { Entry } from '../syntax/entry';
import type { Conversion, Format } from '../syntax/format';
import { readResult, Source } from '../syntax/source';

/** The source in another format, read back and checked. What that format cannot hold is a warning or an error. */
export function convert(source: Source, format: Format, conversion: Conversion): Source {
  if (source.format === format) return source;
  const root = onlyDocument(source, format);
  const result = readResult(format.writeFile(root, conversion), format);
  if (dataText(root) !== dataText(result.root))
    throw verificationFailure(`${source.name} as ${format.title} has other data`);
  return new Source(source.name, result.text, format, source.form, result.tape);
}

// JSON would write `null` for any number that is not finite.
const dataText = (root: Entry): string =>
  JSON.stringify(plainData(root), (_, value: unknown) =>
    typeof value === 'number' && !Number.isFinite(value) ? [String(value)] : value,
  );

function onlyDocument(source: Source, { title }: Format): Entry {
  const [first = source.root, second] = source.stream.children().filter((document) => !document.isBlank) as (
    Entry | undefined
  )[];
  if (second)
    throw new KeywiseError('conversion', `${title} cannot hold a second document`, source.placeOf(second.head));
  return first;
}
