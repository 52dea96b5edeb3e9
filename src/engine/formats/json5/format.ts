import type { Format } from '../../syntax/format';
import { JSON_FORMAT } from '../json/format';
import { recognizeNotJson } from '../json/unsupported';
import { toJsonFile } from '../json/write';
import { JSON5_COLOURING } from './colours';
import { JSON5_COMMENTS } from './comments';
import { scanJson5 } from './scan';
import { inQuotesOf, json5StringLike, shiftAroundStrings, unescape } from './strings';

export const JSON5_FORMAT: Format = {
  ...JSON_FORMAT,
  name: 'json5',
  title: 'JSON5',
  // Babel, Parcel and Renovate read these files as JSON5.
  fileName: /\.json5$|(?:^|[\\/])\.(?:babel|parcel|renovate)rc$/i,
  commentedFileName: undefined,
  languages: ['json5'],
  editorExtension: 'json5',
  supersetOf: 'json',

  scan: (text, _, model) => scanJson5(text, model),
  recognizeUnsupported: (text, offset) => recognizeNotJson(text, offset, 'JSON5'),
  keyQuotes: 0,
  unquote: (quoted) => unescape(quoted.slice(1, -1)),
  ...JSON5_COMMENTS,

  // What comes from another format is spelled as JSON, which any file with one of the names above may hold.
  writeFile: (root, { warn }) =>
    root.source.format === JSON_FORMAT ? root.source.text : toJsonFile(root, { keepsComments: true, warn }, 'JSON5'),
  writeString: json5StringLike,
  shiftValues: shiftAroundStrings,
  stringLines: { ...JSON_FORMAT.stringLines, write: inQuotesOf },
  colouring: JSON5_COLOURING,
};
