// What the view and the extension say to each other.
import type { Side, Version } from '../engine/api';
import type { Choice, Place, TokenKind } from '../engine/inspect';

export type { Choice, Side };
export type Column = Version | 'result';

export interface Token {
  readonly text: string;
  readonly kind: TokenKind | 'unresolved';
  /** Part of what differs between the sides. */
  readonly changed?: boolean;
  /** Part of what is being searched for. */
  readonly found?: boolean;
}

export type Tone = 'plain' | 'conflict' | Side | 'both' | 'rejected' | 'added' | 'removed';

export interface Cell {
  readonly line: number;
  /** It carries on a line that an earlier cell began. */
  readonly continues: boolean;
  readonly endsLine: boolean;
  /** How far a wrapped line's further rows stand in. */
  readonly indent?: number;
  readonly tokens: readonly Token[];
}

/** A button between two columns. */
export interface Gutter {
  readonly icon: 'take' | 'taken' | 'off' | 'whole';
  readonly label: string;
  readonly action: Action;
}

export interface LineRow {
  readonly type: 'line';
  readonly cells: { readonly [C in Column]?: Cell };
  readonly tones: Readonly<Record<Column, Tone>>;
  /** The columns in which there is nothing at all here, as opposed to fewer lines. */
  readonly missing: readonly Column[];
  readonly gutters?: { readonly [S in Side]?: Gutter };
  readonly changeId?: string;
  /** How the result's line breaks the schema, or its lock file. */
  readonly problem?: string;
}

export interface Button {
  readonly label: string;
  /** Begins like the label and ends with the path. */
  readonly name: string;
  readonly action: Action;
  readonly primary?: boolean;
  /** For the two accept buttons, which keep their place: whether this is the choice in force. */
  readonly pressed?: boolean;
  readonly key?: string;
}

export interface HeadingRow {
  readonly type: 'heading';
  readonly changeId: string;
  readonly path: string;
  readonly state: 'open' | 'settled' | 'automatic';
  readonly cause: string;
  readonly detail?: string;
  readonly buttons: readonly Button[];
}

export interface FoldRow {
  readonly type: 'fold';
  readonly key: number;
  readonly label: string;
}

/** Below the heading of a change of order: one entry of each version's own order, by its name. */
export interface OrderRow {
  readonly type: 'order';
  readonly changeId: string;
  readonly entries: { readonly [C in Column]?: Cell };
  readonly tones: Readonly<Record<Column, Tone>>;
}

/** Above a line that has a problem: its words, for which the line itself has no room. */
export interface ProblemRow {
  readonly type: 'problem';
  readonly text: string;
}

export type Row = LineRow | HeadingRow | OrderRow | ProblemRow | FoldRow;

export const SHOW_MODES = ['changes', 'conflicts', 'all'] as const;
export type ShowMode = (typeof SHOW_MODES)[number];

export interface Display {
  readonly show: ShowMode;
  readonly filter: string;
  readonly find?: string;
  readonly base: boolean;
  readonly wrap: boolean;
}

export type DifferenceKind = 'added' | 'removed' | 'changed' | 'moved';

export interface Summary {
  readonly conflicts: number;
  readonly open: number;
  readonly automatic: number;
  /** Without a base, the entries that the right lacks. */
  readonly leftOnly: number;
  readonly violations: number;
  /** For a lock file that should be regenerated: how many gaps it has, and the first of them. */
  readonly lock?: { readonly gaps: number; readonly examples: readonly string[] };
  readonly edits: number;
  /** Only a comparison has these. */
  readonly differences?: Readonly<Record<DifferenceKind | 'layout', number>>;
  readonly hasBase: boolean;
  /** Enough for any line number. */
  readonly digits: number;
}

/** The rows in and around the viewport. */
export interface Frame {
  readonly summary: Summary;
  readonly display: Display;
  readonly columns: readonly Column[];
  /** How many characters of a row are in sight. */
  readonly width: number;
  readonly total: number;
  readonly first: number;
  readonly rows: readonly Row[];
  /** The row that the keys act on, and its change if it has one. */
  readonly current?: { readonly id?: string; readonly row: number; readonly description: string };
  /** How many rows have the searched text, and which of them is the current one, from 1. */
  readonly found?: { readonly count: number; readonly position?: number };
  /** The current row is to be scrolled into view. */
  readonly reveal: boolean;
}

export interface Viewport {
  readonly first: number;
  readonly count: number;
  /** How many characters fit in a column, its line numbers included. */
  readonly width: number;
}

export interface MenuItem {
  readonly label: string;
  readonly preview?: string;
  readonly action: Action;
}

export const STEPS = [
  'nextConflict',
  'previousConflict',
  'nextChange',
  'previousChange',
  'nextLine',
  'previousLine',
  'nextMatch',
  'previousMatch',
] as const;
export type Step = (typeof STEPS)[number];

export const EXTENSION_COMMANDS = [
  'save',
  'stage',
  'regenerate',
  'manifest',
  'profile',
  'next',
  'mergeEditor',
  'editAsText',
  'undoRevert',
  'preview',
  'swap',
  'options',
  'reload',
  'showError',
  'dismiss',
  'discard',
  'cancel',
] as const;
export type ExtensionCommand = (typeof EXTENSION_COMMANDS)[number];

/** Lines of the result that typed text is to replace. */
export interface TypedPlace extends Place {
  readonly endsLine: boolean;
  /** The ids of the conflicts that typing here settles. */
  readonly settles: readonly string[];
}

export interface Editor {
  readonly type: 'editor';
  /** A place in the result, or the id of the change whose value is typed. */
  readonly target: TypedPlace | string;
  readonly title: string;
  /** What it starts with. */
  readonly text: string;
  readonly selection: readonly [start: number, end: number];
}

/** An open editor, and what it holds now. */
export interface Typing {
  readonly editor: Editor;
  readonly text: string;
}

export interface Position {
  readonly row: number;
  readonly character: number;
}

export interface Selection {
  readonly column: Column;
  readonly from: Position;
  readonly to: Position;
}

/** All that a person can do. Without an `id`, an action is about the current row. */
export type Action =
  | { readonly type: 'choose'; readonly id?: string; readonly choice: Choice; readonly advance?: boolean }
  | { readonly type: 'reset' | 'toggle' | 'select' | 'edit' | 'more' | 'pick' | 'revert'; readonly id?: string }
  | { readonly type: 'point'; readonly row: number }
  | { readonly type: 'add' | 'delete' | 'resetEdits' }
  | { readonly type: 'apply'; readonly typing: Typing }
  | { readonly type: 'rule'; readonly id: string; readonly choice: Choice }
  | { readonly type: 'resolveRest'; readonly choice?: Choice }
  | { readonly type: 'step'; readonly step: Step }
  | { readonly type: 'display'; readonly display: Partial<Display> }
  | { readonly type: 'unfold'; readonly key: number }
  | { readonly type: 'command'; readonly command: ExtensionCommand };

export type ViewMessage =
  | Action
  | { readonly type: 'ready' }
  | { readonly type: 'viewport'; readonly viewport: Viewport }
  | { readonly type: 'typing'; readonly typing?: Typing }
  | { readonly type: 'selection'; readonly selection: Selection };

export interface ColumnTitle {
  /** In place of Left or Right. */
  readonly name?: string;
  /** A branch, where there is one. */
  readonly label?: string;
  readonly file: string;
}

export interface NoticeButton {
  readonly label: string;
  readonly command: ExtensionCommand;
}

export interface Notice {
  readonly severity: 'info' | 'warning' | 'error';
  readonly text: string;
  readonly buttons?: readonly NoticeButton[];
}

/** How a lock file's command stands. */
export interface Regeneration {
  readonly command: string;
  readonly state: 'idle' | 'running' | 'done' | 'failed';
  /** Why it cannot be run now, or why it failed. */
  readonly hindrance?: string;
  readonly canRun: boolean;
  /** The name of the manifest, if that must be resolved first. */
  readonly conflictedManifest?: string;
}

export interface Status {
  readonly phase: 'loading' | 'ready' | 'failed';
  readonly isComparison: boolean;
  readonly titles: { readonly [C in Column]?: ColumnTitle };
  readonly notices: readonly Notice[];
  readonly saveAsks: boolean;
  readonly saved: boolean;
  /** The tab looks saved, and the result is not. */
  readonly unwritten: boolean;
  /** For a file that git lists as in conflict. */
  readonly git?: { readonly staged: boolean };
  /** The options that differ from their defaults. */
  readonly options: readonly string[];
  /** The title of the profile in use. */
  readonly profile?: string;
  readonly regeneration?: Regeneration;
}

export interface Menu {
  readonly type: 'menu';
  readonly id?: string;
  readonly title: string;
  readonly items: readonly MenuItem[];
}

export interface ItemPicker {
  readonly type: 'picker';
  readonly id: string;
  readonly title: string;
  readonly items: Readonly<Record<Side, readonly { readonly label: string; readonly isTicked: boolean }[]>>;
  readonly first: Side;
}

export type Popup = Menu | ItemPicker | Editor;

export type ExtensionMessage =
  | { readonly type: 'status'; readonly status: Status }
  | { readonly type: 'frame'; readonly frame: Frame }
  | { readonly type: 'popup'; readonly popup: Popup }
  | { readonly type: 'typing'; readonly typing: Typing }
  | { readonly type: 'checked'; readonly text: string; readonly problem?: string }
  | { readonly type: 'selected'; readonly text: string }
  | { readonly type: 'focus'; readonly field: 'filter' | 'find' };
