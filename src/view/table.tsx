import type { ComponentChildren, RefObject, VNode } from 'preact';
import { useRef } from 'preact/hooks';
import type { Column, Frame, Status } from '../session/protocol';
import { RowView } from './rows';
import { useScrolling } from './scrolling';

interface Props {
  readonly frame?: Frame;
  readonly status?: Status;
  readonly scroller: RefObject<HTMLDivElement | null>;
  readonly children: ComponentChildren;
}

const NAMES: Readonly<Record<Column, string>> = { left: 'Left', result: 'Result', right: 'Right', base: 'Base' };

const columnsOf = (frame?: Frame): Column[] =>
  frame?.display.base && frame.summary.hasBase ? ['left', 'result', 'right', 'base'] : ['left', 'result', 'right'];

export function Table({ frame, status, scroller, children }: Props): VNode {
  const ruler = useRef<HTMLSpanElement>(null);
  const sideways = useRef<HTMLDivElement>(null);
  const table = useRef<HTMLDivElement>(null);
  const { height, top, onScroll } = useScrolling(frame, scroller, ruler);
  const columns = columnsOf(frame);
  const wraps = frame?.display.wrap ?? true;
  const cells = frame?.rows.flatMap((row) => (row.type === 'line' ? Object.values(row.cells) : [])) ?? [];
  const widest = wraps
    ? 0
    : Math.max(0, ...cells.map((cell) => cell?.tokens.reduce((sum, { text }) => sum + text.length, 0) ?? 0));

  return (
    <div
      ref={table}
      class={`table columns-${columns.length}${wraps ? ' wraps' : ''}`}
      style={{ '--digits': frame?.summary.digits ?? 3 }}
    >
      <div class="titles row">
        {columns.map((column) => {
          const text = [status?.titles[column]?.label, status?.titles[column]?.file].filter(Boolean).join(' · ');
          return (
            <div key={column} class={`title ${column}`} title={text}>
              <strong>{NAMES[column]}</strong>{' '}
              {column === 'result' && status?.unwritten && <strong class="unwritten">not written yet · </strong>}
              <span class="dim">{text}</span>
            </div>
          );
        })}
      </div>
      <div
        ref={scroller}
        class="scroller"
        tabIndex={0}
        role="region"
        aria-label="Merge. N and P go to conflicts, L and R accept left and right, J and K go to any change, X switches it off."
        onScroll={onScroll}
        onWheel={({ deltaX, deltaY, shiftKey }) => sideways.current?.scrollBy(shiftKey ? deltaX || deltaY : deltaX, 0)}
      >
        <div class="row line ruler" aria-hidden="true">
          <div class="cell left">
            <span class="line-number" />
            <span ref={ruler} class="code">
              <span>0</span>
            </span>
          </div>
        </div>
        <div class="extent" style={{ height: `${height}px` }}>
          <div style={{ transform: `translateY(${top}px)` }}>
            {frame?.rows.map((row, index) => (
              <RowView
                key={frame.first + index}
                row={row}
                columns={columns}
                currentId={frame.current?.id}
                isCurrentStart={frame.current?.row === frame.first + index}
              />
            ))}
          </div>
        </div>
        {frame?.total === 0 && <p class="state dim">Both files are empty.</p>}
        {frame?.display.filter && frame.total === 1 && frame.rows[0].type === 'fold' && (
          <p class="remark dim">No change matches the filter.</p>
        )}
      </div>
      {!wraps && (
        <div
          ref={sideways}
          class="sideways"
          tabIndex={0}
          role="group"
          aria-label="Scroll sideways"
          onScroll={({ currentTarget }) => table.current?.style.setProperty('--shift', `${currentTarget.scrollLeft}px`)}
        >
          <div
            style={{
              width: `calc(100% + ${widest + 2}ch - ${ruler.current?.clientWidth ?? 0}px + var(--digits) * 1ch)`,
            }}
          />
        </div>
      )}
      {children}
    </div>
  );
}
