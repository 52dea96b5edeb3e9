import * as vscode from 'vscode';
import {
  checkGuesses,
  codePageNamed,
  decode,
  formatOfName,
  FORMATS,
  isAscii,
  type Decoded,
  type Encoding,
} from '../../engine/api';

/** Our name for the encoding that VS Code calls so. */
export const encodingNamed = (id: string): Encoding =>
  codePageNamed(id) ?? { utf16le: 'utf-16le', utf16be: 'utf-16be' }[id] ?? 'utf-8';

/** Decodes versions of a file as VS Code would: by its open document's encoding, or else by `files.encoding`. */
export function decoderFor(
  uri: vscode.Uri,
  document?: vscode.TextDocument,
): (bytes: Uint8Array, name: string) => Decoded {
  const codePage = codePageNamed(document?.encoding ?? configuredEncoding(uri));
  return (bytes, name) => {
    const decoded = decode(bytes, name, codePage);
    // The view shows the text, so here it is not enough that the bytes come through.
    checkGuesses([decoded], 'utf-8');
    // VS Code will open the result in that code page too, though ASCII suits any.
    return codePage && decoded.encoding === 'utf-8' && isAscii(decoded.text)
      ? { ...decoded, encoding: codePage }
      : decoded;
  };
}

function configuredEncoding(uri: vscode.Uri): string {
  const format = formatOfName(uri.path);
  const scope = format ? { uri, languageId: FORMATS[format].languages[0] } : uri;
  return vscode.workspace.getConfiguration('files', scope).get('encoding', 'utf8');
}
