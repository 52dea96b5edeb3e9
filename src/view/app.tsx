import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { Frame, ItemPicker, Menu, Status } from '../session/protocol';
import { useColumnCopy } from './copying';
import { Editors } from './editor';
import { Find } from './find';
import { actionFor } from './keys';
import { send, useExtensionMessages } from './messages';
import { Failure, Loading, LockNotice, Notices } from './notices';
import { MenuView, PickerView } from './popups';
import { Table } from './table';
import { Toolbar } from './toolbar';

const phaseOf = (status?: Status, frame?: Frame): Status['phase'] =>
  !status || (status.phase === 'ready' && !frame) ? 'loading' : status.phase;

export function App(): VNode {
  const [status, setStatus] = useState<Status>();
  const [frame, setFrame] = useState<Frame>();
  const [popup, setPopup] = useState<Menu | ItemPicker>();
  const filter = useRef<HTMLInputElement>(null);
  const scroller = useRef<HTMLDivElement>(null);
  useColumnCopy(scroller);

  useExtensionMessages((message) => {
    if (message.type === 'status') setStatus(message.status);
    else if (message.type === 'frame') setFrame(message.frame);
    else if (message.type === 'popup' && message.popup.type !== 'editor') setPopup(message.popup);
    else if (message.type === 'focus' && message.field === 'filter') filter.current?.focus();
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
    window.addEventListener('focus', () => document.activeElement === document.body && scroller.current?.focus());
  }, []);

  const focusTable = (): void => scroller.current?.focus({ preventScroll: true });
  const closePopup = (): void => {
    setPopup(undefined);
    focusTable();
  };
  const phase = phaseOf(status, frame);
  const shown = phase === 'failed' ? undefined : frame;
  return (
    <>
      <Toolbar status={status} frame={shown} filter={filter} onFilterDone={focusTable} />
      {phase === 'ready' && status && <Notices notices={status.notices} />}
      {phase === 'ready' && status && frame && <LockNotice status={status} summary={frame.summary} />}
      <Find found={shown?.found} onClose={focusTable} />
      <Table frame={shown} status={status} scroller={scroller}>
        {phase === 'loading' && <Loading />}
        {phase === 'failed' && status && <Failure notice={status.notices[0]} status={status} />}
      </Table>
      <Editors onClose={focusTable} />
      {popup?.type === 'menu' && <MenuView key={popup} menu={popup} onClose={closePopup} />}
      {popup?.type === 'picker' && <PickerView key={popup} picker={popup} onClose={closePopup} />}
      <div class="visually-hidden" aria-live="polite">
        {frame?.current?.description}
      </div>
    </>
  );
}
