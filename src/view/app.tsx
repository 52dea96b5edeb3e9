import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { Frame, Popup, Status } from '../session/protocol';
import { send, useExtensionMessages } from './messages';
import { actionFor } from './keys';
import { Failure, Loading, Notices } from './notices';
import { Menu, ValueEditor } from './popups';
import { Table } from './table';
import { Toolbar } from './toolbar';

const phaseOf = (status?: Status, frame?: Frame): Status['phase'] =>
  !status || (status.phase === 'ready' && !frame) ? 'loading' : status.phase;

export function App(): VNode {
  const [status, setStatus] = useState<Status>();
  const [frame, setFrame] = useState<Frame>();
  const [popup, setPopup] = useState<Popup>();
  const filter = useRef<HTMLInputElement>(null);
  const scroller = useRef<HTMLDivElement>(null);

  useExtensionMessages((message) => {
    if (message.type === 'status') setStatus(message.status);
    else if (message.type === 'frame') setFrame(message.frame);
    else if (message.type === 'popup') setPopup(message.popup);
    else if (message.type === 'focusFilter') filter.current?.focus();
  });

  useEffect(() => {
    send({ type: 'ready' });
    document.addEventListener('keydown', (event) => {
      const action = actionFor(event);
      if (!action) return;
      event.preventDefault();
      if (action === 'filter') filter.current?.select();
      else send(action);
    });
    // Arrow keys scroll only what has the focus.
    window.addEventListener('focus', () => document.activeElement === document.body && scroller.current?.focus());
  }, []);

  const focusTable = (): void => scroller.current?.focus({ preventScroll: true });
  const closePopup = (): void => {
    setPopup(undefined);
    focusTable();
  };
  const phase = phaseOf(status, frame);
  return (
    <>
      <Toolbar
        status={status}
        frame={phase === 'failed' ? undefined : frame}
        isEditing={popup?.type === 'editor'}
        filter={filter}
        onFilterDone={focusTable}
      />
      {phase === 'ready' && status && <Notices notices={status.notices} />}
      <Table frame={phase === 'failed' ? undefined : frame} status={status} scroller={scroller}>
        {phase === 'loading' && <Loading />}
        {phase === 'failed' && status && <Failure notice={status.notices[0]} hasOptions={status.options.length > 0} />}
      </Table>
      {popup?.type === 'menu' && <Menu key={popup} menu={popup} onClose={closePopup} />}
      {popup?.type === 'editor' && <ValueEditor key={popup} editor={popup} onClose={closePopup} />}
      <div class="visually-hidden" aria-live="polite">
        {frame?.current?.description}
      </div>
    </>
  );
}
