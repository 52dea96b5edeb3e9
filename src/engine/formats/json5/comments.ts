import type { CommentSyntax } from '../../syntax/comments';
import { SLASH_COMMENTS } from '../json/comments';

/** JSON5 has the white space of JavaScript, which is `\s`. In both, U+2028 and U+2029 end a `//` comment too. */
const LINE_COMMENT_OR_RARE_SPACE = /\/\/.*|[^\S \t\n]/y;

export const JSON5_COMMENTS: CommentSyntax = {
  ...SLASH_COMMENTS,
  // A rare space is skipped like a comment, and so stays where it stands.
  skipComment(text, offset) {
    LINE_COMMENT_OR_RARE_SPACE.lastIndex = offset;
    return LINE_COMMENT_OR_RARE_SPACE.test(text)
      ? LINE_COMMENT_OR_RARE_SPACE.lastIndex
      : SLASH_COMMENTS.skipComment(text, offset);
  },
};
