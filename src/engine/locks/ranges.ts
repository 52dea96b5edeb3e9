import { loadRange } from '../core/lazy';

/** Nothing unless `range` is one. As in npm, `*` takes a pre-release too. */
export function isInRange(version: string, range: string): boolean | undefined {
  const Range = loadRange();
  try {
    return new Range(range, { loose: true, includePrerelease: range === '*' || range === '' }).test(version);
  } catch (error) {
    if (error instanceof TypeError) return undefined;
    throw error;
  }
}
