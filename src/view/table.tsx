import type { ComponentChildren, RefObject, VNode } from 'preact';
import { useRef } from 'preact/hooks';
import type { Cell, Column, Frame, Status } from '../session/protocol';
import { RowView } from './rows';
import { useScrolling } from './scrolling';

interface Props {
  readonly frame?: Frame;
  readonly status?: Status;
  readonly scroller: RefObject<HTMLDivElement | null>;
  readonly children: ComponentChildren;
}

const NAMES: Readonly<Record<Column, string>> = { left: 'Left', result: 'Result', right: 'Right', base: 'Base' };

const columnsWhileLoading = (status?: Status): Column[] =>
  status?.isComparison ? ['left', 'right'] : ['left', 'result', 'right'];

function Title({ column, status }: { readonly column: Column; readonly status?: Status }): VNode {
  const { name = NAMES[column], label, file } = status?.titles[column] ?? {};
  const text = [label, file].filter(Boolean).join(' · ');
  const isUnwritten = column === 'result' && status?.unwritten;
  return (
    <div class={`title ${column}`} title={text}>
      <strong>{name}</strong> {isUnwritten && <strong class="unwritten">not written yet </strong>}
      {!(isUnwritten && status.saveAsks) && <span class="dim">{text}</span>}
    </div>
  );
}

/** The length of the longest row, if that runs out of sight. */
function overflowOf({ rows, width }: Frame): number | undefined {
  const cells = rows.flatMap((row) => (row.type === 'line' ? Object.values(row.cells) : []));
  // A row may end in the space at which it wraps.
  const lengthOf = (cell?: Cell): number =>
    (cell?.indent ?? 0) +
    (cell?.tokens
      .map(({ text }) => text)
      .join('')
      .trimEnd().length ?? 0);
  const widest = cells.reduce((most, cell) => Math.max(most, lengthOf(cell)), 0);
  return widest > width ? widest : undefined;
}

const USAGE = {
  merge:
    'Merge. N and P go to conflicts, L and R accept left and right, J and K go to any change, X switches it off. The arrow keys go to lines, and Enter edits one.',
  comparison: 'Comparison. J and K go to changes.',
};

export function Table({ frame, status, scroller, children }: Props): VNode {
  const ruler = useRef<HTMLSpanElement>(null);
  const sideways = useRef<HTMLDivElement>(null);
  const table = useRef<HTMLDivElement>(null);
  const { height, top, onScroll } = useScrolling(frame, scroller, ruler);
  const columns = frame?.columns ?? columnsWhileLoading(status);
  const widest = frame && overflowOf(frame);

  return (
    <div
      ref={table}
      class={`table columns-${columns.length}${widest ? '' : ' fits'}`}
      style={{ '--digits': frame?.summary.digits ?? 3 }}
    >
      <div class="titles row">
        {columns.map((column) => (
          <Title key={column} column={column} status={status} />
        ))}
      </div>
      <div
        ref={scroller}
        class="scroller"
        tabIndex={0}
        role="region"
        aria-label={status?.isComparison ? USAGE.comparison : USAGE.merge}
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
                index={frame.first + index}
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
      {widest && (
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
