export type ErrorCode =
  'syntax' | 'unsupported' | 'limit' | 'file' | 'encoding' | 'option' | 'choice' | 'conversion' | 'verification';

export interface Place {
  readonly file: string;
  readonly line?: number;
  readonly column?: number;
}

/** `file:line:column: reason`, the form that terminals and editors turn into links. */
export function placed(reason: string, place?: Place): string {
  if (!place) return reason;
  const parts = [place.file, place.line, place.column].filter((part) => part !== undefined);
  return `${parts.join(':')}: ${reason}`;
}

/** Every failure that input or options can cause. Lines and columns count from 1. */
export class KeywiseError extends Error {
  override readonly name = 'KeywiseError';
  readonly file?: string;
  readonly line?: number;
  readonly column?: number;

  constructor(
    readonly code: ErrorCode,
    readonly reason: string,
    place?: Place,
  ) {
    super(placed(reason, place));
    this.file = place?.file;
    this.line = place?.line;
    this.column = place?.column;
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
