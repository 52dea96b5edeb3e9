import type { Action } from '../session/protocol';

/** Plain keys, active while no text field has the focus. */
const KEYS: Readonly<Record<string, Action | undefined>> = {
  n: { type: 'step', step: 'nextConflict' },
  p: { type: 'step', step: 'previousConflict' },
  j: { type: 'step', step: 'nextChange' },
  k: { type: 'step', step: 'previousChange' },
  l: { type: 'choose', choice: 'left', advance: true },
  r: { type: 'choose', choice: 'right', advance: true },
  b: { type: 'choose', choice: 'base', advance: true },
  e: { type: 'edit' },
  m: { type: 'more' },
  u: { type: 'reset' },
  x: { type: 'toggle' },
  a: { type: 'resolveRest' },
  v: { type: 'command', command: 'preview' },
  w: { type: 'command', command: 'swap' },
  o: { type: 'command', command: 'options' },
};

export const SAVE_KEY = navigator.userAgent.includes('Mac') ? '⌘S' : 'Ctrl+S';

export function actionFor(event: KeyboardEvent): Action | 'filter' | undefined {
  const isTyping = event.target instanceof Element && event.target.closest('input, textarea, select, .popup') !== null;
  if (isTyping || event.ctrlKey || event.metaKey || event.altKey) return undefined;
  if (event.key === '/') return 'filter';
  return event.key.length === 1 ? KEYS[event.key.toLowerCase()] : undefined;
}

/** VS Code takes Undo for the merge, unless a text field keeps the key to itself. */
export function keepUndoInField(event: KeyboardEvent): void {
  if ((event.ctrlKey || event.metaKey) && ['z', 'y'].includes(event.key.toLowerCase())) event.stopPropagation();
}
