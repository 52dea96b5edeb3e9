import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Frame, Step } from '../session/protocol';
import { Icon } from './icon';
import { keepUndoInField } from './keys';
import { send, useExtensionMessages } from './messages';

function countOf(found: Frame['found']): string {
  if (!found) return '';
  const count = found.count.toLocaleString('en');
  return found.count === 0 ? 'No results' : `${found.position?.toLocaleString('en') ?? '?'} of ${count}`;
}

export function Find({ found, onClose }: Pick<Frame, 'found'> & { readonly onClose: () => void }): VNode | null {
  // It counts the requests, so that each one takes the focus.
  const [requests, setRequests] = useState(0);
  const field = useRef<HTMLInputElement>(null);
  useExtensionMessages(
    (message) => message.type === 'focus' && message.field === 'find' && setRequests((count) => count + 1),
  );
  useLayoutEffect(() => {
    field.current?.focus();
    field.current?.select();
  }, [requests]);
  if (requests === 0) return null;

  const go = (step: Step): void => send({ type: 'step', step });
  const close = (): void => {
    setRequests(0);
    send({ type: 'display', display: { find: '' } });
    onClose();
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    keepUndoInField(event);
    if (event.key === 'Escape') close();
    if (event.key === 'Enter' && event.target === field.current) go(event.shiftKey ? 'previousMatch' : 'nextMatch');
  };
  const button = (icon: string, label: string, onClick: () => void): VNode => (
    <button class="icon" aria-label={label} title={label} onClick={onClick}>
      <Icon name={icon} />
    </button>
  );
  return (
    <div class="find group" role="search" onKeyDown={onKeyDown}>
      <input
        ref={field}
        type="text"
        placeholder="Find keys, values and comments"
        aria-label="Find"
        spellcheck={false}
        onInput={({ currentTarget }) => send({ type: 'display', display: { find: currentTarget.value } })}
      />
      <span class="count" role="status">
        {countOf(found)}
      </span>
      {button('arrow-up', 'Previous match', () => go('previousMatch'))}
      {button('arrow-down', 'Next match', () => go('nextMatch'))}
      {button('close', 'Close find', close)}
    </div>
  );
}
