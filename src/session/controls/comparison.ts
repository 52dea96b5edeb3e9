// A comparison is a merge whose base is its left, so that every change is the right's. These are its words and buttons.
import type { Change } from '../../engine/inspect';
import type { DifferenceKind, Summary } from '../protocol';
import { PLAIN_TONES, type Controls } from './controls';
import { pathOf } from './wording';

const KINDS: Readonly<Partial<Record<Change['kind'], DifferenceKind | 'layout'>>> = {
  added: 'added',
  deleted: 'removed',
  moved: 'moved',
  formatted: 'layout',
};

const WORDS: Readonly<Partial<Record<Change['kind'], string>>> = { renamed: 'renamed', commented: 'comment changed' };

const kindOf = ({ kind }: Change): DifferenceKind | 'layout' => KINDS[kind] ?? 'changed';

const counts = (change: Change): boolean => kindOf(change) !== 'layout';

export function differencesIn(changes: readonly Change[]): Summary['differences'] {
  const differences = { added: 0, removed: 0, changed: 0, moved: 0, layout: 0 };
  for (const change of changes) differences[kindOf(change)]++;
  return differences;
}

export function comparisonControls(canRevert: boolean): Controls {
  return {
    standsOut: counts,
    hasHeading: counts,
    headingOf(change) {
      const [id, path] = [change.id, pathOf(change)];
      const revert = { label: 'Revert', name: `Revert ${path}`, action: { type: 'revert', id }, key: 'U' } as const;
      const cause = WORDS[change.kind] ?? kindOf(change);
      return { type: 'heading', changeId: id, path, state: 'automatic', cause, buttons: canRevert ? [revert] : [] };
    },
    tonesOf({ change, isSame }) {
      return change && counts(change) && !isSame ? { ...PLAIN_TONES, left: 'removed', right: 'added' } : PLAIN_TONES;
    },
    guttersOf: () => undefined,
  };
}
