import { KeywiseError } from '../errors';
import type { Format } from '../syntax/format';
import { readFragment } from '../syntax/source';
import { toYaml } from '../convert/to-yaml';
import type { Path } from './path';

/** What a `resolve` function returned, as text in the result's format. */
export function textOfResolved(value: unknown, format: Format, path: Path): string {
  const json = JSON.stringify(value, (_, own: unknown) => {
    const unfit =
      own instanceof Promise
        ? 'a promise'
        : typeof own === 'number' && !Number.isFinite(own)
          ? own
          : ['bigint', 'function', 'symbol'].includes(typeof own) && `a ${typeof own}`;
    if (unfit === false) return own;
    throw new KeywiseError(
      'option',
      `the resolve function must return JSON data, but for ${path.toString()} it gave ${unfit}`,
    );
  });
  return format === 'json' ? json : toYaml(readFragment(json, 'json').root);
}
