import type { VNode } from 'preact';
import type { ExtensionCommand, Notice, Status } from '../session/protocol';
import { send } from './messages';
import { Icon } from './icon';

function CommandButton({
  label,
  command,
  primary,
}: {
  readonly label: string;
  readonly command: ExtensionCommand;
  readonly primary?: boolean;
}): VNode {
  return (
    <button class={primary ? 'primary' : undefined} onClick={() => send({ type: 'command', command })}>
      {label}
    </button>
  );
}

export function Notices({ notices }: { readonly notices: readonly Notice[] }): VNode {
  return (
    <>
      {notices.map(({ severity, text, buttons = [] }) => (
        <div key={text} class={`notice ${severity}`} role="status">
          <Icon name={severity} />
          <span class="text">{text}</span>
          {buttons.map((button) => (
            <CommandButton key={button.command} {...button} />
          ))}
          {buttons.at(0)?.command !== 'reload' && (
            <button
              class="icon"
              aria-label="Dismiss"
              title="Dismiss"
              onClick={() => send({ type: 'command', command: 'dismiss' })}
            >
              <Icon name="close" />
            </button>
          )}
        </div>
      ))}
    </>
  );
}

export function Loading(): VNode {
  return (
    <div class="state loading" role="status">
      <div class="progress" role="progressbar" aria-label="Merging" />
      <p>Merging…</p>
      <CommandButton label="Cancel" command="cancel" />
    </div>
  );
}

export function Failure({
  notice: { severity, text, buttons = [] },
  status: { options, isComparison },
}: {
  readonly notice: Notice;
  readonly status: Status;
}): VNode {
  return (
    <div class={`state ${severity}`} role="alert">
      <Icon name={severity} />
      {severity === 'error' && <h1>These files cannot be {isComparison ? 'compared' : 'merged'}</h1>}
      <p class="cause">{text}</p>
      {severity === 'error' && <p class="dim">Nothing was written. It starts again when a file changes.</p>}
      <div class="group">
        {buttons.map((button, index) => (
          <CommandButton key={button.command} {...button} primary={index === 0} />
        ))}
        <CommandButton label="Try again" command="reload" />
        {options.length > 0 && <CommandButton label="Options…" command="options" />}
      </div>
    </div>
  );
}
