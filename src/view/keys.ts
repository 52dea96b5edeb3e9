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
  i: { type: 'add' },
  t: { type: 'command', command: 'editAsText' },
  m: { type: 'more' },
  u: { type: 'reset' },
  x: { type: 'toggle' },
  a: { type: 'resolveRest' },
  v: { type: 'command', command: 'preview' },
  w: { type: 'command', command: 'swap' },
  o: { type: 'command', command: 'options' },
};

/** These also need that no button has the focus. */
const ROW_KEYS: Readonly<Record<string, Action | undefined>> = {
  ArrowDown: { type: 'step', step: 'nextLine' },
  ArrowUp: { type: 'step', step: 'previousLine' },
  Enter: { type: 'edit' },
  Insert: { type: 'add' },
  Delete: { type: 'delete' },
};

export const SAVE_KEY = navigator.userAgent.includes('Mac') ? '⌘S' : 'Ctrl+S';

export function actionFor(event: KeyboardEvent): Action | 'filter' | undefined {
  const isTyping =
    event.target instanceof Element && event.target.closest('input, textarea, select, .popup, .find') !== null;
  if (isTyping || event.ctrlKey || event.metaKey || event.altKey) return undefined;
  if (event.key === '/') return 'filter';
  if (event.key.length === 1) return KEYS[event.key.toLowerCase()];
  return document.activeElement?.matches('body, .scroller') && !event.shiftKey ? ROW_KEYS[event.key] : undefined;
}

/** VS Code takes Undo for the merge, unless a text field keeps the key to itself. */
export function keepUndoInField(event: KeyboardEvent): void {
  if ((event.ctrlKey || event.metaKey) && ['z', 'y'].includes(event.key.toLowerCase())) event.stopPropagation();
}
