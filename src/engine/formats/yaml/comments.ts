import type { CommentSyntax } from '../../syntax/comments';
import { lineEnd } from '../../text/lines';

const HASH = 35;

export const HASH_COMMENTS: CommentSyntax = {
  commentStart: '#',
  commentPattern: /(?<=^|\s)#.*/g,
  skipComment: (text, offset) => (text.charCodeAt(offset) === HASH ? lineEnd(text, offset) : offset),
  hasBlockComments: false,
  skipsByteOrderMark: true,
};
