import type { VNode } from 'preact';

export const Icon = ({ name }: { readonly name: string }): VNode => (
  <span class={`codicon codicon-${name}`} aria-hidden="true" />
);
