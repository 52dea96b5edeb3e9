// What a person typed is kept as two texts: the result as it was laid out, and as they left it.
// While the layout stays the same, the typed text is the result. When a choice changes it, the two changes are merged.
import { KeywiseError } from '../core/errors';
import { Merge } from '../merge/merge';
import { duplicateKeys } from '../syntax/duplicates';
import type { Entry } from '../syntax/entry';
import { commaOf } from '../syntax/extent';
import type { Format } from '../syntax/format';
import { readResult, type Source } from '../syntax/source';
import { Shape } from '../syntax/tape';
import type { TextForm } from '../text/line-ends';
import { mergeLines } from '../text/merge-lines';

export interface Edits {
  /** With the left's text for the conflicts that were open. */
  readonly over: string;
  readonly text: string;
  /** If the person changed the line ends. */
  readonly form?: TextForm;
}

export interface Carried {
  readonly text: string;
  /** The places that changed under an edit. The typed text stands there. */
  readonly overridden: number;
}

/** The text that results from making the same edits to `rendered`. */
export function carry({ over, text }: Edits, rendered: string, format: Format): Carried {
  if (rendered === over || rendered === text) return { text, overridden: 0 };
  const byLine = (neighbours: 'none' | 'all'): Carried | undefined => {
    const { clean, left } = mergeLines(text, rendered, over, { neighbours });
    return clean && !problemOf(() => checkEdited(left, format, text, rendered))
      ? { text: left, overridden: 0 }
      : undefined;
  };
  const apart = byLine('none');
  if (apart) return apart;
  try {
    const merge = new Merge({ left: text, right: rendered, base: over, format: format.name });
    // An item that was typed at the place where a choice adds others is no rival to them.
    const additions = merge.plan.changes.filter(({ kind }) => kind === 'both-inserted');
    const rendering = merge.plan.render(new Map(additions.map(({ id }) => [id, 'both'])));
    const { open } = rendering;
    // A merge by key doubts items and comments that were typed next to a change. But lines that were typed
    // into a map or list that is now gone would, by line, land in its neighbour.
    const isAboutNeighbours =
      open.length > 0 && !open.some(({ subject }) => subject.entries?.base?.at(0)?.isCollection);
    return (
      (isAboutNeighbours ? byLine('all') : undefined) ?? {
        text: merge.verified(rendering).text,
        overridden: open.length,
      }
    );
  } catch (error) {
    if (!(error instanceof KeywiseError)) throw error;
    return { text, overridden: 1 };
  }
}

/** What `attempt` throws about its input, if anything. */
export function problemOf(attempt: () => unknown): KeywiseError | undefined {
  try {
    attempt();
    return undefined;
  } catch (error) {
    if (error instanceof KeywiseError) return error;
    throw error;
  }
}

const MARKER = /^(?:<{7}|={7}|>{7})(?: |$)/m;
const MAYBE_LAST_COMMA = /,\s*[\]}/]/;

function lastCommas(entry: Entry): number[] {
  const children = entry.children();
  const comma = entry.shape === Shape.Flow && children.length > 0 ? commaOf(children[children.length - 1]) : -1;
  return [...(comma < 0 ? [] : [comma]), ...children.flatMap(lastCommas)];
}

/** Throws, with the place, if edited text is not valid, or has a flaw that none of the texts that it comes from has. */
export function checkEdited(text: string, format: Format, ...origins: string[]): void {
  const fail = (reason: string, offset: number, source: Source): never => {
    throw new KeywiseError('syntax', reason, source.placeOf(offset));
  };
  const marker = text.search(MARKER);
  if (marker >= 0 && origins.every((origin) => origin.search(MARKER) < 0))
    throw new KeywiseError('syntax', 'this conflict marker is left over', {
      file: 'result',
      line: text.slice(0, marker).split('\n').length,
      column: 1,
    });
  const source = readResult(text, format);
  const inOrigins = <T>(find: (origin: Source) => T[]): T[][] =>
    origins.map((origin) => find(readResult(origin, format)));

  const duplicates = duplicateKeys(source);
  const known = duplicates.length > 0 ? inOrigins(duplicateKeys) : [];
  if (duplicates.length > 0 && known.every(({ length }) => duplicates.length > length)) {
    const names = new Set(known.flat().map(({ name }) => name));
    const { name, head } = duplicates.find((own) => !names.has(own.name)) ?? duplicates[0];
    fail(`duplicate key ${JSON.stringify(name)}`, head, source);
  }
  // Keywise reads such a comma, but most programs that read JSON do not.
  const comma = !format.isIndented && MAYBE_LAST_COMMA.test(text) ? lastCommas(source.root).at(0) : undefined;
  if (comma !== undefined && inOrigins(({ root }) => lastCommas(root)).flat().length === 0)
    fail('no comma may follow the last entry', comma, source);
}
