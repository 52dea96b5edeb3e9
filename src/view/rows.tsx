import { Component, Fragment, type VNode } from 'preact';
import { useRef } from 'preact/hooks';
import type {
  Action,
  Cell,
  Column,
  FoldRow,
  Gutter,
  HeadingRow,
  LineRow,
  ProblemRow,
  Row,
  Side,
} from '../session/protocol';
import { send } from './messages';
import { Icon } from './icon';

interface Props {
  readonly row: Row;
  readonly index: number;
  readonly columns: readonly Column[];
  readonly currentId?: string;
  readonly isCurrentStart: boolean;
}

// The button that was pressed often leaves the page, and would take the focus with it.
function press(event: MouseEvent, action: Action): void {
  event.stopPropagation();
  (event.currentTarget as HTMLElement).closest<HTMLElement>('.scroller')?.focus({ preventScroll: true });
  // The second half of a double click would land on whichever button took this one's place.
  if (event.detail < 2 || action.type === 'toggle') send(action);
}

const idOf = (row: Row): string | undefined => ('changeId' in row ? row.changeId : undefined);
const isCurrent = ({ row, currentId }: Props): boolean => currentId !== undefined && idOf(row) === currentId;

/** Each frame brings all rows anew, and most are as they were. */
export class RowView extends Component<Props> {
  override shouldComponentUpdate(next: Props): boolean {
    const stateOf = (props: Props): string =>
      JSON.stringify([props.row, props.columns, isCurrent(props), props.isCurrentStart]);
    return stateOf(next) !== stateOf(this.props);
  }

  render(): VNode {
    const { row, index, columns, isCurrentStart } = this.props;
    const state = `${isCurrent(this.props) ? ' current' : ''}${isCurrentStart ? ' current-start' : ''}`;
    if (row.type === 'fold') return <Fold row={row} index={index} />;
    if (row.type === 'problem') return <Problem row={row} index={index} />;
    if (row.type === 'heading') return <Heading row={row} index={index} state={state} />;
    if (row.type === 'line') return <Line row={row} index={index} columns={columns} state={state} />;
    const line = { cells: row.entries, tones: row.tones, missing: [] };
    return <Line row={line} index={index} columns={columns} state={`${state} order`} />;
  }
}

interface RowProps<Shown> {
  readonly row: Shown;
  readonly index: number;
  /** Its classes. */
  readonly state: string;
}

function Fold({ row: { key, label }, index }: Omit<RowProps<FoldRow>, 'state'>): VNode {
  return (
    <button
      class="fold"
      data-row={index}
      title="Show these lines"
      onClick={(event) => press(event, { type: 'unfold', key })}
    >
      <Icon name="unfold" />
      <span>{label}</span>
    </button>
  );
}

function Problem({ row: { text }, index }: Omit<RowProps<ProblemRow>, 'state'>): VNode {
  return (
    <div class="problem" data-row={index} title={text}>
      <Icon name="error" />
      <span>{text}</span>
    </div>
  );
}

const POPUPS: Readonly<Partial<Record<Action['type'], 'menu' | 'dialog'>>> = { more: 'menu', pick: 'dialog' };

const HEADING_ICONS = { open: 'warning', settled: 'check', automatic: 'info' } as const;

function Heading({ row, index, state }: RowProps<HeadingRow>): VNode {
  const { changeId: id, path, cause, detail, buttons } = row;
  const about = useRef<HTMLDivElement>(null);
  // A choice changes the text, and that must not move the buttons from under the pointer.
  const holdWidth = (isHeld: boolean): void => {
    const { current } = about;
    if (current) current.style.width = isHeld ? `${current.getBoundingClientRect().width}px` : '';
  };
  return (
    <div
      class={`heading ${row.state}${state}`}
      data-row={index}
      role="group"
      aria-label={`${path}: ${cause}`}
      onClick={() => send({ type: 'select', id })}
      onPointerEnter={() => holdWidth(true)}
      onPointerLeave={() => holdWidth(false)}
    >
      <div ref={about} class="about" title={[path, cause, detail].filter(Boolean).join('\n')}>
        <Icon name={HEADING_ICONS[row.state]} />
        <strong>
          <bdi>{path}</bdi>
        </strong>
        <span class="cause">{cause}</span>
        {detail && (
          <span class="detail dim">
            <span>{detail}</span>
          </span>
        )}
      </div>
      <div class="group">
        {buttons.map(({ label, name, action, primary, pressed, key }) => (
          <button
            key={label}
            class={`${action.type}${primary ? ' primary' : ''}`}
            aria-pressed={pressed}
            aria-label={name}
            aria-haspopup={POPUPS[action.type]}
            title={key && `${label} (${key})`}
            onClick={(event) => press(event, action)}
          >
            {label}
            {action.type === 'more' && <Icon name="chevron-down" />}
          </button>
        ))}
      </div>
    </div>
  );
}

function GutterView({ gutter, side }: { readonly gutter?: Gutter; readonly side: Side }): VNode {
  if (!gutter) return <div class="gutter" />;
  const { icon, label, action } = gutter;
  const arrow = side === 'left' ? 'arrow-right' : 'arrow-left';
  const key = action.type === 'toggle' ? ' (X)' : '';
  // The keys and the headings' buttons do all of this, so Tab need not stop here.
  return (
    <div class="gutter">
      <button
        class={`icon ${icon}`}
        tabIndex={-1}
        aria-label={label}
        title={label + key}
        onClick={(event) => press(event, action)}
      >
        <Icon name={{ taken: 'check', off: 'circle-slash', take: arrow, whole: arrow }[icon]} />
      </button>
    </div>
  );
}

function Code({ cell }: { readonly cell?: Cell }): VNode {
  return (
    <>
      <span class={`line-number${cell?.continues ? ' continues' : ''}`}>
        {cell?.continues ? undefined : cell?.line}
      </span>
      <span class="code">
        <span style={cell?.indent ? { paddingLeft: `${cell.indent}ch` } : undefined}>
          {cell?.tokens.map(({ text, kind, changed, found }, index) => (
            <span key={index} class={`${kind}${changed ? ' changed' : ''}${found ? ' found' : ''}`}>
              {text}
            </span>
          ))}
        </span>
      </span>
    </>
  );
}

function Line({
  row,
  index,
  columns,
  state,
}: RowProps<Omit<LineRow, 'type'>> & { readonly columns: readonly Column[] }): VNode {
  const { cells, tones, missing, gutters, problem } = row;
  const hasGutters = columns.includes('result');
  return (
    <div class={`row line${state}`} data-row={index} onClick={() => send({ type: 'point', row: index })}>
      {columns.map((column) => {
        const isInvalid = column === 'result' && problem !== undefined;
        return (
          <Fragment key={column}>
            {hasGutters && column === 'right' && <GutterView gutter={gutters?.right} side="right" />}
            <div
              class={`cell ${column} ${missing.includes(column) ? 'missing' : `tone-${tones[column]}`}${isInvalid ? ' invalid' : ''}`}
              data-column={column}
              title={isInvalid ? problem : undefined}
              onDblClick={column === 'result' ? () => send({ type: 'edit' }) : undefined}
            >
              <Code cell={cells[column]} />
            </div>
            {hasGutters && column === 'left' && <GutterView gutter={gutters?.left} side="left" />}
          </Fragment>
        );
      })}
    </div>
  );
}
