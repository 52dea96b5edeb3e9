import type { RefObject, VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import { plural } from '../engine/core/plural';
import type { Action, Display, Frame, ShowMode, Status, Summary } from '../session/protocol';
import { send } from './messages';
import { Icon } from './icon';
import { keepUndoInField, SAVE_KEY } from './keys';
import { gapsIn, nextStep } from './next-step';

interface Props {
  readonly status?: Status;
  readonly frame?: Frame;
  readonly filter: RefObject<HTMLInputElement | null>;
  readonly onFilterDone: () => void;
}

const SHOW_LABELS: Readonly<Record<'merge' | 'comparison', Partial<Record<ShowMode, string>>>> = {
  merge: { changes: 'Conflicts and changes', conflicts: 'Conflicts only', all: 'Whole file' },
  comparison: { changes: 'Changes', all: 'Whole file' },
};

function headline({ conflicts, open }: Summary): string {
  if (open > 0) return `${open.toLocaleString('en')} of ${plural(conflicts, 'conflict')} left`;
  return conflicts === 0 ? 'No conflicts' : `${plural(conflicts, 'conflict')} resolved`;
}

function Counts({ summary, status }: Pick<Props, 'status'> & { readonly summary: Summary }): VNode {
  const { open, automatic, leftOnly, conflicts, edits, violations } = summary;
  const gaps = gapsIn(summary, status);
  const isDone = open + gaps === 0;
  return (
    <div class="counts" role="status">
      <strong class={isDone ? 'done' : 'open'}>
        {isDone && <Icon name="pass" />}
        {headline(summary)}
      </strong>
      {automatic > 0 && <span class="dim">{plural(automatic, 'change')} merged automatically</span>}
      {leftOnly > 0 && <span class="dim">{plural(leftOnly, 'key')} only on the left</span>}
      {edits > 0 && <span class="edits">{plural(edits, 'edit')}</span>}
      {automatic + leftOnly + conflicts + edits === 0 && <span class="dim">the result is the same as the left</span>}
      {violations > 0 && <span class="invalid">{plural(violations, 'schema violation')}</span>}
      {gaps > 0 && <span class="invalid">{plural(gaps, 'gap')}</span>}
    </div>
  );
}

function Differences({ differences: { layout, ...kinds } }: Required<Pick<Summary, 'differences'>>): VNode {
  const counts = Object.entries(kinds).flatMap(([kind, count]) =>
    count > 0 ? `${count.toLocaleString('en')} ${kind}` : [],
  );
  return (
    <div class="counts" role="status">
      <strong>{counts.join(', ') || 'No key differs'}</strong>
      {layout > 0 && <span class="dim">{plural(layout, 'change')} of layout only</span>}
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

function OptionsButton({ status }: Pick<Props, 'status'>): VNode {
  const options = status?.options ?? [];
  return (
    <button
      class={`icon${options.length > 0 ? ' marked' : ''}`}
      aria-label="Options"
      title={['Options (O)', ...options].join('\n')}
      onClick={() => send({ type: 'command', command: 'options' })}
    >
      <Icon name="settings" />
      {options.length > 0 && options.length}
    </button>
  );
}

function ProfileButton({ status }: Pick<Props, 'status'>): VNode | null {
  const title = status?.profile;
  if (!title || status?.isComparison) return null;
  return (
    <button
      class="profile"
      aria-label={`Profile: ${title}`}
      title={`Merged with what Keywise knows of this kind of file: ${title}\nClick to pick another profile, or none`}
      onClick={() => send({ type: 'command', command: 'profile' })}
    >
      <Icon name="book" />
      <span>{title}</span>
    </button>
  );
}

function GitButtons({ status, frame }: Pick<Props, 'status' | 'frame'>): VNode | null {
  const git = status?.git;
  if (!git) return null;
  const canStage = frame?.summary.open === 0 && gapsIn(frame.summary, status) === 0;
  const step = nextStep(frame?.summary, status);
  return (
    <>
      <button
        class={step === 'stage' ? 'primary' : undefined}
        title="Save the result, and stage it"
        disabled={!canStage || git.staged}
        onClick={() => send({ type: 'command', command: 'stage' })}
      >
        {git.staged ? 'Staged' : 'Stage'}
      </button>
      <button
        class={step === 'next' ? 'primary' : undefined}
        title="Open the next conflicted file"
        onClick={() => send({ type: 'command', command: 'next' })}
      >
        Next file
      </button>
    </>
  );
}

function iconButton(icon: string, label: string, key: string, action: Action, pressed?: boolean): VNode {
  return (
    <button
      class="icon"
      aria-label={label}
      title={key ? `${label} (${key})` : label}
      aria-pressed={pressed}
      onClick={() => send(action)}
    >
      <Icon name={icon} />
    </button>
  );
}

function Filter({
  display,
  filter,
  onFilterDone,
}: Pick<Props, 'filter' | 'onFilterDone'> & { readonly display?: Display }): VNode {
  useEffect(() => {
    if (filter.current && document.activeElement !== filter.current) filter.current.value = display?.filter ?? '';
  }, [display?.filter]);
  const onKeyDown = (event: KeyboardEvent): void => {
    keepUndoInField(event);
    if (event.key === 'Escape' && filter.current) filter.current.value = '';
    if (event.key === 'Escape') send({ type: 'display', display: { filter: '' } });
    if (event.key === 'Enter') send({ type: 'step', step: 'nextChange' });
    if (event.key !== 'Escape' && event.key !== 'Enter') return;
    event.stopPropagation();
    onFilterDone();
  };
  return (
    <input
      ref={filter}
      type="text"
      placeholder="Filter by key"
      aria-label="Filter by key"
      title="Part of a path, or a pattern such as **.image (/)"
      spellcheck={false}
      onInput={({ currentTarget }) => send({ type: 'display', display: { filter: currentTarget.value } })}
      onKeyDown={onKeyDown}
    />
  );
}

function MergeButtons({ status, frame }: Pick<Props, 'status' | 'frame'>): VNode {
  const showsBase = frame?.display.base;
  return (
    <>
      {iconButton('arrow-swap', 'Swap sides', 'W', { type: 'command', command: 'swap' })}
      <OptionsButton status={status} />
      {iconButton('edit', 'Edit Result as Text', 'T', { type: 'command', command: 'editAsText' })}
      {frame?.summary.hasBase && (
        <button onClick={() => send({ type: 'display', display: { base: !showsBase } })}>
          {showsBase ? 'Hide base' : 'Show base'}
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
        onClick={() => send({ type: 'command', command: 'preview' })}
      >
        Preview
      </button>
      <button
        class={nextStep(frame?.summary, status) === 'save' ? 'primary' : undefined}
        aria-label="Save"
        title={`Save the result (${SAVE_KEY})`}
        onClick={() => send({ type: 'command', command: 'save' })}
      >
        <SaveLabel status={status} />
      </button>
      <GitButtons status={status} frame={frame} />
    </>
  );
}

export function Toolbar({ status, frame, filter, onFilterDone }: Props): VNode {
  const { display, summary } = frame ?? {};
  const [kind, stop] = status?.isComparison ? (['comparison', 'change'] as const) : (['merge', 'conflict'] as const);
  return (
    <fieldset class="toolbar" disabled={!frame}>
      <div class="group">
        {summary &&
          (summary.differences ? (
            <Differences differences={summary.differences} />
          ) : (
            <Counts summary={summary} status={status} />
          ))}
        {iconButton('arrow-up', `Previous ${stop}`, 'P', { type: 'step', step: 'previousConflict' })}
        {iconButton('arrow-down', `Next ${stop}`, 'N', { type: 'step', step: 'nextConflict' })}
        <ProfileButton status={status} />
      </div>
      <div class="group actions">
        <Filter display={display} filter={filter} onFilterDone={onFilterDone} />
        <select
          aria-label="What to show"
          value={display?.show}
          onChange={({ currentTarget }) =>
            send({ type: 'display', display: { show: currentTarget.value as ShowMode } })
          }
        >
          {Object.entries(SHOW_LABELS[kind]).map(([mode, label]) => (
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
        {kind === 'merge' && <MergeButtons status={status} frame={frame} />}
      </div>
    </fieldset>
  );
}
