// Only the rows near the viewport exist. This maps between the scroll position and rows, and asks for the ones needed.
import type { RefObject } from 'preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Frame, Viewport } from '../session/protocol';
import { send } from './messages';

/** As `--row` in view.css. */
export const ROW_HEIGHT = 22;
const SPARE_ROWS = 42;
// Browsers cannot make an element much taller. A longer table scrolls in proportion.
const TALLEST = 8_000_000;
const UNANSWERED_LIMIT = 2000;

export interface Scrolling {
  readonly height: number;
  /** Where the frame's first row goes. */
  readonly top: number;
  readonly onScroll: () => void;
}

/** `ruler` is a code cell with one character in it. */
export function useScrolling(
  frame: Frame | undefined,
  scroller: RefObject<HTMLElement | null>,
  ruler: RefObject<HTMLElement | null>,
): Scrolling {
  const [, setScrollTop] = useState(0);
  const latest = useRef(frame);
  const asked = useRef<{ viewport: Viewport; at: number }>(undefined);
  latest.current = frame;

  const stretch = (): number => {
    const visible = scroller.current?.clientHeight ?? 0;
    return Math.max(((latest.current?.total ?? 0) * ROW_HEIGHT - visible) / (TALLEST - visible), 1);
  };

  const request = (): void => {
    const [element, cell, shown] = [scroller.current, ruler.current, latest.current];
    if (!element || !cell?.firstElementChild || element.clientWidth === 0) return;
    const first = Math.floor((element.scrollTop * stretch()) / ROW_HEIGHT);
    const visible = Math.ceil(element.clientHeight / ROW_HEIGHT);
    const width = Math.max(
      Math.floor(cell.clientWidth / (cell.firstElementChild.getBoundingClientRect().width || 8)) - 1,
      0,
    );
    const viewport = { first: Math.max(first - SPARE_ROWS, 0), count: visible + 2 * SPARE_ROWS, width };

    const last = asked.current;
    const isResized = last?.viewport.width !== width || last.viewport.count !== viewport.count;
    const isCovered =
      shown !== undefined &&
      Math.abs(shown.first - Math.max(Math.min(viewport.first, shown.total - viewport.count), 0)) < SPARE_ROWS / 3;
    const isInStep = Math.abs((last?.viewport.first ?? 0) - viewport.first) < SPARE_ROWS / 3;
    // One request at a time keeps a drag of the scroll bar or the window from queueing frames that nobody will see.
    const isWaiting = last !== undefined && performance.now() - last.at < UNANSWERED_LIMIT;
    if (shown ? isWaiting || (!isResized && isCovered && isInStep) : !isResized) return;
    asked.current = { viewport, at: performance.now() };
    send({ type: 'viewport', viewport });
  };

  useEffect(() => {
    const observer = new ResizeObserver(request);
    for (const element of [scroller.current, ruler.current]) if (element) observer.observe(element);
    return () => observer.disconnect();
  }, []);

  useLayoutEffect(() => {
    const element = scroller.current;
    if (asked.current) asked.current.at = -Infinity;
    if (element && frame?.reveal && frame.current) {
      const top = frame.current.row * ROW_HEIGHT - element.scrollTop * stretch();
      const isInView = top >= 0 && top <= element.clientHeight - Math.min(4 * ROW_HEIGHT, element.clientHeight / 2);
      if (!isInView) element.scrollTop = (frame.current.row * ROW_HEIGHT - element.clientHeight / 3) / stretch();
    }
    request();
  }, [frame]);

  const scrollTop = scroller.current?.scrollTop ?? 0;
  return {
    height: Math.min((frame?.total ?? 0) * ROW_HEIGHT, TALLEST),
    top: (frame?.first ?? 0) * ROW_HEIGHT - scrollTop * (stretch() - 1),
    onScroll() {
      if (stretch() > 1) setScrollTop(scroller.current?.scrollTop ?? 0);
      request();
    },
  };
}
