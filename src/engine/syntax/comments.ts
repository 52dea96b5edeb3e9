import { NEWLINE, SPACE, TAB } from '../text/lines';

const BOM = 0xfeff;

export interface CommentSyntax {
  /** The character that starts every comment. */
  readonly commentStart: string;
  /** Finds all comments in text that holds no values. */
  readonly commentPattern: RegExp;
  /** The end of the comment or rare space that starts at `offset`, or `offset` itself if none does. */
  readonly skipComment: (text: string, offset: number) => number;
  /** A comment can stand before a key on its line, and can span lines. */
  readonly hasBlockComments: boolean;
  /** A byte-order mark between values counts as a space. */
  readonly skipsByteOrderMark: boolean;
}

/** Skips spaces and comments, and stops at a line's end. */
export function skipInline(text: string, offset: number, syntax: CommentSyntax): number {
  for (let at = offset; ;) {
    const code = text.charCodeAt(at);
    const next =
      code === SPACE || code === TAB || (code === BOM && syntax.skipsByteOrderMark)
        ? at + 1
        : syntax.skipComment(text, at);
    if (next === at) return at;
    at = next;
  }
}

/** Skips whole lines that hold only spaces and comments. */
export function skipCommentLines(text: string, offset: number, syntax: CommentSyntax): number {
  for (let start = offset; ;) {
    const end = skipInline(text, start, syntax);
    if (text.charCodeAt(end) !== NEWLINE) return start;
    start = end + 1;
  }
}

export function skipToContent(text: string, offset: number, syntax: CommentSyntax): number {
  return skipInline(text, skipCommentLines(text, offset, syntax), syntax);
}

export const isOnlyComments = (text: string, syntax: CommentSyntax): boolean =>
  skipToContent(text, 0, syntax) === text.length;

/** A comment without its delimiters, which a formatter may change. */
export const wordsOf = (comment: string): string => comment.replace(/^(?:#|\/[/*])\s*|\s*\*\/$/g, '');

/** The comments in text that stands between values. */
export function findComments(between: string, syntax: CommentSyntax): string[] {
  return (between.match(syntax.commentPattern) ?? []).map((comment) => comment.replace(/\n\s*/g, '\n').trimEnd());
}
