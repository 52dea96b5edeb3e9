import type { Path } from '../paths/path';
import type { Scope } from './scope';
import { childrenIn, holdsEntries, marksIn, splitRun, type Draft, type EntryDraft } from '../drafts/draft';

/** Leaves out what `pick` does not name and what `omit` names. */
export function select(drafts: readonly Draft[], isMap: boolean, path: Path, scope: Scope): Draft[] {
  let index = 0;
  return drafts
    .flatMap<Draft>((draft) => (draft.type === 'run' ? splitRun(draft) : [draft]))
    .flatMap<Draft>((draft) => {
      if (draft.type !== 'entry') return [draft];
      const own = isMap ? path.key((draft.key ?? draft.value).name, draft.value) : path.item(index++, draft.value);
      const kept = selectIn(draft, own, scope);
      return kept ? [kept] : marksIn([draft]);
    });
}

function selectIn(draft: EntryDraft, path: Path, scope: Scope): EntryDraft | undefined {
  const selection = scope.selection(path);
  // A file's only document stays, if only as an empty map.
  const mustStay = path.step === 'document' && path.documentLabel === '';
  if (selection === 'all') return draft;
  if (selection === 'none' && !mustStay) return undefined;
  if (!draft.value.isCollection) return selection === 'most' || mustStay ? draft : undefined;
  const children = select(childrenIn(draft), draft.value.isMap, path, scope);
  return selection === 'most' || mustStay || children.some(holdsEntries) ? { ...draft, children } : undefined;
}
