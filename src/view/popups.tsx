import type { RefObject, VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Popup } from '../session/protocol';
import { send, useExtensionMessages } from './messages';
import { keepUndoInField } from './keys';

const MARGIN = 8;

/** Puts a popup below the first of these elements that is there, within the page, and gives it the focus. */
function usePlacement(anchors: readonly string[]): RefObject<HTMLDivElement | null> {
  const popup = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const element = popup.current;
    const anchor = [...anchors, '.titles .result']
      .map((selector) => document.querySelector(selector))
      .find(Boolean)
      ?.getBoundingClientRect();
    if (!element || !anchor) return;
    const { width, height } = element.getBoundingClientRect();
    const top = anchor.bottom + height + MARGIN <= innerHeight ? anchor.bottom + 2 : anchor.top - height - 2;
    element.style.left = `${Math.max(Math.min(anchor.left, innerWidth - width - MARGIN), MARGIN)}px`;
    element.style.top = `${Math.max(Math.min(top, innerHeight - height - MARGIN), MARGIN)}px`;
    const first = element.querySelector<HTMLElement>('textarea, button') ?? element;
    first.focus();
    if (first instanceof HTMLTextAreaElement && !first.value.includes('\n')) first.select();
  }, []);
  return popup;
}

export function Menu({
  menu,
  onClose,
}: {
  readonly menu: Extract<Popup, { type: 'menu' }>;
  readonly onClose: () => void;
}): VNode {
  const popup = usePlacement(
    menu.id === undefined ? ['#resolve-rest'] : ['.heading.current [aria-haspopup]', '.line.current .result'],
  );
  const onKeyDown = (event: KeyboardEvent): void => {
    const items = [...(popup.current?.querySelectorAll('button') ?? [])];
    const at = items.findIndex((item) => item === document.activeElement);
    const moves: Record<string, number | undefined> = {
      ArrowDown: (at + 1) % items.length,
      ArrowUp: at - 1,
      Home: 0,
      End: -1,
    };
    const to = moves[event.key];
    if (to !== undefined) items.at(to)?.focus();
    else if (event.key === 'Escape' || event.key === 'Tab') onClose();
    else return;
    event.preventDefault();
  };
  return (
    <>
      <div class="backdrop" onPointerDown={onClose} onWheel={onClose} />
      <div ref={popup} class="popup menu" role="menu" aria-label={menu.title} tabIndex={-1} onKeyDown={onKeyDown}>
        <div class="caption dim" aria-hidden="true">
          {menu.title}
        </div>
        {menu.items.map(({ label, preview, action }) => (
          <button
            key={label}
            role="menuitem"
            onPointerMove={({ currentTarget }) => currentTarget.focus()}
            onClick={() => {
              onClose();
              send(action);
            }}
          >
            <span>{label}</span>
            {preview !== undefined && <span class="preview">{preview}</span>}
          </button>
        ))}
      </div>
    </>
  );
}

export function ValueEditor({
  editor,
  onClose,
}: {
  readonly editor: Extract<Popup, { type: 'editor' }>;
  readonly onClose: () => void;
}): VNode {
  const { id, path } = editor;
  const popup = usePlacement(['.line.current .result']);
  const [text, setText] = useState(editor.text);
  const [checked, setChecked] = useState<{ text: string; problem?: string }>();
  const [submission, setSubmission] = useState<'apply' | 'save'>();
  useExtensionMessages((message) => message.type === 'checked' && setChecked(message));

  // Enter may come before the check of the last key has.
  useLayoutEffect(() => {
    if (!submission || checked?.text !== text) return;
    setSubmission(undefined);
    if (checked.problem !== undefined) return;
    send({ type: 'choose', id, choice: { text } });
    if (submission === 'save') send({ type: 'command', command: 'save' });
    onClose();
  }, [submission, checked]);

  const check = (typed: string): void => {
    setText(typed);
    send({ type: 'check', id, text: typed });
  };
  const submit = (purpose: typeof submission): void => {
    if (checked?.text !== text) check(text);
    setSubmission(purpose);
  };
  const isOneLine = !text.includes('\n');
  const onKeyDown = (event: KeyboardEvent): void => {
    keepUndoInField(event);
    const submits =
      event.key === 'Enter' &&
      !event.isComposing &&
      event.target instanceof HTMLTextAreaElement &&
      (event.ctrlKey || event.metaKey || (isOneLine && !event.shiftKey));
    if (submits) submit('apply');
    else if ((event.ctrlKey || event.metaKey) && event.key.toLowerCase() === 's') submit('save');
    else if (event.key === 'Escape') onClose();
    else return;
    event.preventDefault();
    event.stopPropagation();
  };
  const problem = checked?.problem;
  return (
    <div ref={popup} class="popup editor" role="dialog" aria-label={`Edit ${path}`} onKeyDown={onKeyDown}>
      <label for="value">{path}</label>
      <textarea
        id="value"
        rows={Math.min(text.split('\n').length, 14)}
        wrap="off"
        spellcheck={false}
        value={text}
        aria-invalid={problem !== undefined}
        aria-describedby="hint"
        onInput={({ currentTarget }) => check(currentTarget.value)}
      />
      <div class="group">
        <span id="hint" class={problem ? 'invalid' : 'dim'} role="status">
          {problem ?? (isOneLine ? 'Enter applies. Shift+Enter starts a new line.' : 'Ctrl+Enter applies.')}
        </span>
        <button
          class="primary"
          disabled={problem !== undefined && checked?.text === text}
          onClick={() => submit('apply')}
        >
          Apply
        </button>
        <button onClick={onClose}>Cancel</button>
      </div>
    </div>
  );
}
