// The steps before and after any merge: bringing the inputs to one format, and the result to the one asked for.
import { convert, type Conversion } from './convert';
import { KeywiseError } from '../core/errors';
import { collectRepeatedKeys } from './repeated-keys';
import type { MergeOptions } from '../options/options';
import { Path } from '../paths/path';
import type { Scope } from '../options/scope';
import { duplicateWarnings } from '../syntax/duplicates';
import { FORMATS, type Format } from '../formats/detect';
import { hasComments } from '../syntax/parts';
import { readSource, type Source } from '../syntax/source';

export interface NamedText {
  readonly text: string;
  readonly format: Format;
  /** What errors and warnings call it. */
  readonly name: string;
}

export interface Inputs {
  /** In the order given, all in the format in which they are merged. */
  readonly sources: readonly Source[];
  readonly warnings: readonly string[];
}

export function readInputs(texts: readonly NamedText[], scope: Scope, { outputFormat }: MergeOptions): Inputs {
  const read = texts.map(({ text, format, name }) => {
    if (typeof text !== 'string')
      throw new KeywiseError('option', `the text of ${(name as string | undefined) ?? 'each file'} must be a string`);
    if (!FORMATS.includes(format))
      throw new KeywiseError('option', `format must be json or yaml, not ${JSON.stringify(format)}`);
    return readSource(text, format, name);
  });
  const [first] = read;
  // Merging in YAML when the result is to be YAML keeps the comments that JSON would lose on the way.
  const format = outputFormat === 'yaml' && read.some((source) => source.format === 'yaml') ? 'yaml' : first.format;
  const warnings: string[] = [];
  const keepsComments =
    read.some((source) => source.format !== format) && (/\.jsonc$/i.test(first.name) || hasComments(first.root));
  const conversion: Conversion = { format, keepsComments, warn: (warning) => warnings.push(warning) };

  const sources = read.map((source) => {
    const converted = convert(source, conversion);
    const grouped = scope.collects
      ? collectRepeatedKeys(converted, scope, Path.stream(converted.stream.size > 1))
      : converted;
    warnings.push(...duplicateWarnings(scope.collects ? grouped : source));
    return grouped;
  });
  for (const pattern of scope.idlePicks(sources.map(({ stream }) => stream)))
    warnings.push(`pick ${pattern} matches no key`);
  return { sources, warnings };
}

/** The result in the format asked for. */
export function inOutputFormat(result: Source, format: Format | undefined, warnings: string[]): Source {
  return convert(result, {
    format: format ?? result.format,
    keepsComments: false,
    warn: (warning) => warnings.push(warning),
  });
}
