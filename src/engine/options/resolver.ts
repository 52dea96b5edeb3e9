import { KeywiseError } from '../core/errors';
import { FORMATS } from '../formats/formats';
import type { Path } from '../paths/path';
import type { Format } from '../syntax/format';
import { readFragment } from '../syntax/source';

/** What the value is, if `JSON.stringify` would garble or refuse it. */
function notJson(value: unknown): string | undefined {
  if (value instanceof Promise) return 'a promise';
  if (typeof value === 'number') return Number.isFinite(value) ? undefined : String(value);
  return ['bigint', 'function', 'symbol'].includes(typeof value) ? `a ${typeof value}` : undefined;
}

/** What a `resolve` function returned, as text in the result's format. */
export function textOfResolved(value: unknown, format: Format, path: Path): string {
  const json = JSON.stringify(value, (_, own: unknown) => {
    const unfit = notJson(own);
    if (unfit === undefined) return own;
    throw new KeywiseError(
      'option',
      `the resolve function must return JSON data, but for ${path.toString()} it gave ${unfit}`,
    );
  });
  return format.writeValue(readFragment(json, FORMATS.json).root);
}
