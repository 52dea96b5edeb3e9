import type { CommentSyntax } from '../../syntax/comments';
import { lineEnd } from '../../text/lines';

const SLASH = 47;
const STAR = 42;

function skipComment(text: string, offset: number): number {
  if (text.charCodeAt(offset) !== SLASH) return offset;
  const second = text.charCodeAt(offset + 1);
  if (second === SLASH) return lineEnd(text, offset);
  const close = second === STAR ? text.indexOf('*/', offset + 2) : -1;
  return close < 0 ? offset : close + 2;
}

export const SLASH_COMMENTS: CommentSyntax = {
  commentStart: '/',
  commentPattern: /\/\/.*|\/\*[^]*?\*\//g,
  skipComment,
  hasBlockComments: true,
  skipsByteOrderMark: false,
};
