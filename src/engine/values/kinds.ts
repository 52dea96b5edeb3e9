export type ConflictKind =
  | 'value'
  | 'type'
  | 'both-changed'
  | 'both-added'
  | 'both-inserted'
  | 'both-renamed'
  | 'left-deleted'
  | 'right-deleted'
  | 'repeat'
  | 'order'
  | 'comment';

export type AutomaticKind =
  | 'added'
  | 'left-only'
  | 'deleted'
  | 'changed'
  | 'renamed'
  | 'moved'
  | 'commented'
  | 'formatted'
  | 'excluded'
  | 'by-line';
