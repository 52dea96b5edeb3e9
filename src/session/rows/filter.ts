import { KeywiseError } from '../../engine/api';
import { matchPattern, parsePattern, type Change } from '../../engine/inspect';

/** Text that a path contains, in any case; with a `*`, a path pattern. Gives nothing for an empty filter. */
export function filterOf(filter: string): ((change: Change) => boolean) | undefined {
  const wanted = filter.trim();
  if (wanted === '') return undefined;
  try {
    const pattern = wanted.includes('*') ? parsePattern(wanted) : undefined;
    if (pattern) return ({ path }) => matchPattern(pattern, path) === 'within';
  } catch (error) {
    // Half-typed, it is still text to look for.
    if (!(error instanceof KeywiseError)) throw error;
  }
  const lower = wanted.toLowerCase();
  return ({ path }) => path.toString().toLowerCase().includes(lower);
}
