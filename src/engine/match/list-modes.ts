export const LIST_MODES = ['auto', 'replace', 'append', 'union', 'index'] as const;

/** How the items of lists are matched: the `lists` option. */
export type ListMode = (typeof LIST_MODES)[number] | `key:${string}`;

export const isListMode = (value: unknown): value is ListMode =>
  typeof value === 'string' && (LIST_MODES.some((mode) => mode === value) || /^key:./.test(value));

/** The options that say how the items of one list are matched. */
export interface ListOptions {
  readonly lists?: ListMode;
}
