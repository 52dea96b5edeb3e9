import type { RefObject, VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import { plural } from '../engine/core/plural';
import type { Action, Frame, ShowMode, Status, Summary } from '../session/protocol';
import { send } from './messages';
import { Icon } from './icon';
import { keepUndoInField, SAVE_KEY } from './keys';

interface Props {
  readonly status?: Status;
  readonly frame?: Frame;
  /** A typed value is not applied yet, so the result would be saved without it. */
  readonly isEditing: boolean;
  readonly filter: RefObject<HTMLInputElement | null>;
  readonly onFilterDone: () => void;
}

const SHOW_LABELS: Readonly<Record<ShowMode, string>> = {
  changes: 'Conflicts and changes',
  conflicts: 'Conflicts only',
  all: 'Whole file',
};

function headline({ conflicts, open }: Summary): string {
  if (open > 0) return `${open.toLocaleString('en')} of ${plural(conflicts, 'conflict')} left`;
  return conflicts === 0 ? 'No conflicts' : `${plural(conflicts, 'conflict')} resolved`;
}

function Counts({ summary }: { readonly summary: Summary }): VNode {
  const { open, automatic, leftOnly, conflicts, violations } = summary;
  return (
    <div class="counts" role="status">
      <strong class={open > 0 ? 'open' : 'done'}>
        {open === 0 && <Icon name="pass" />}
        {headline(summary)}
      </strong>
      {automatic > 0 && <span class="dim">{plural(automatic, 'change')} merged automatically</span>}
      {leftOnly > 0 && <span class="dim">{plural(leftOnly, 'key')} only on the left</span>}
      {automatic + leftOnly + conflicts === 0 && <span class="dim">the result is the same as the left</span>}
      {violations > 0 && <span class="invalid">{plural(violations, 'schema violation')}</span>}
    </div>
  );
}

function SaveLabel({ status }: { readonly status?: Status }): VNode {
  if (!status?.saved) return <>{status?.saveAsks ? 'Save…' : 'Save'}</>;
  return (
    <>
      <Icon name="check" />
      Saved
    </>
  );
}

function OptionsButton({ status, disabled }: { readonly status?: Status; readonly disabled: boolean }): VNode {
  const options = status?.options ?? [];
  return (
    <button
      class={`icon${options.length > 0 ? ' marked' : ''}`}
      aria-label="Options"
      title={['Options (O)', ...options].join('\n')}
      disabled={disabled}
      onClick={() => send({ type: 'command', command: 'options' })}
    >
      <Icon name="settings" />
      {options.length > 0 && options.length}
    </button>
  );
}

function GitButtons({ git, canStage }: Pick<Status, 'git'> & { readonly canStage: boolean }): VNode | null {
  if (!git) return null;
  return (
    <>
      <button
        title="Save the result, and stage it"
        disabled={!canStage || git.staged}
        onClick={() => send({ type: 'command', command: 'stage' })}
      >
        {git.staged ? 'Staged' : 'Stage'}
      </button>
      <button title="Open the next conflicted file" onClick={() => send({ type: 'command', command: 'next' })}>
        Next file
      </button>
    </>
  );
}

export function Toolbar({ status, frame, isEditing, filter, onFilterDone }: Props): VNode {
  const display = frame?.display;
  useEffect(() => {
    if (filter.current && document.activeElement !== filter.current) filter.current.value = display?.filter ?? '';
  }, [display?.filter]);

  const iconButton = (icon: string, label: string, key: string, action: Action, pressed?: boolean): VNode => (
    <button
      class="icon"
      aria-label={label}
      title={key ? `${label} (${key})` : label}
      aria-pressed={pressed}
      disabled={!frame}
      onClick={() => send(action)}
    >
      <Icon name={icon} />
    </button>
  );
  const onFilterKey = (event: KeyboardEvent): void => {
    keepUndoInField(event);
    if (event.key === 'Escape' && filter.current) filter.current.value = '';
    if (event.key === 'Escape') send({ type: 'display', display: { filter: '' } });
    if (event.key === 'Enter') send({ type: 'step', step: 'nextChange' });
    if (event.key === 'Escape' || event.key === 'Enter') onFilterDone();
  };

  return (
    <div class="toolbar">
      <div class="group">
        {frame && <Counts summary={frame.summary} />}
        {iconButton('arrow-up', 'Previous conflict', 'P', { type: 'step', step: 'previousConflict' })}
        {iconButton('arrow-down', 'Next conflict', 'N', { type: 'step', step: 'nextConflict' })}
      </div>
      <div class="group actions">
        <input
          ref={filter}
          type="text"
          placeholder="Filter by key"
          aria-label="Filter by key"
          title="Part of a path, or a pattern such as **.image (/)"
          spellcheck={false}
          disabled={!frame}
          onInput={({ currentTarget }) => send({ type: 'display', display: { filter: currentTarget.value } })}
          onKeyDown={onFilterKey}
        />
        <select
          aria-label="What to show"
          value={display?.show}
          disabled={!frame}
          onChange={({ currentTarget }) =>
            send({ type: 'display', display: { show: currentTarget.value as ShowMode } })
          }
        >
          {Object.entries(SHOW_LABELS).map(([mode, label]) => (
            <option key={mode} value={mode}>
              {label}
            </option>
          ))}
        </select>
        {iconButton(
          'word-wrap',
          'Wrap long lines',
          '',
          { type: 'display', display: { wrap: !display?.wrap } },
          display?.wrap,
        )}
        {iconButton('arrow-swap', 'Swap sides', 'W', { type: 'command', command: 'swap' })}
        <OptionsButton status={status} disabled={!frame} />
        {frame?.summary.hasBase && (
          <button onClick={() => send({ type: 'display', display: { base: !display?.base } })}>
            {display?.base ? 'Hide base' : 'Show base'}
          </button>
        )}
        <button
          id="resolve-rest"
          title="Settle all open conflicts, or the filtered ones, in one way (A)"
          aria-haspopup="menu"
          disabled={!frame?.summary.open}
          onClick={() => send({ type: 'resolveRest' })}
        >
          Resolve rest
          <Icon name="chevron-down" />
        </button>
        <button
          title="Compare the left with the result (V)"
          disabled={!frame}
          onClick={() => send({ type: 'command', command: 'preview' })}
        >
          Preview
        </button>
        <button
          class="primary"
          aria-label="Save"
          title={`Save the result (${SAVE_KEY})`}
          disabled={!frame || isEditing}
          onClick={() => send({ type: 'command', command: 'save' })}
        >
          <SaveLabel status={status} />
        </button>
        <GitButtons git={status?.git} canStage={frame?.summary.open === 0 && !isEditing} />
      </div>
    </div>
  );
}
