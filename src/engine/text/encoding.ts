import { KeywiseError, placed } from '../core/errors';
import { changedSide } from '../core/sides';
import { lineStarts, positionIn } from './lines';

export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252';

export interface Decoded {
  /** With its byte-order mark, if it has one. */
  readonly text: string;
  readonly encoding: Encoding;
  readonly warning?: string;
}

// Bytes 0x80 to 0x9F. Some Node versions decode this code page as Latin-1, so it is spelled out.
const WINDOWS_1252 = '€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ';
const LONE_SURROGATE = /\p{Surrogate}/u;
/** As far as git looks to tell a binary file. */
const SNIFF_LENGTH = 8000;

function strictly(bytes: Uint8Array, encoding: Encoding): string | undefined {
  // The lenient decoder is several times faster, and marks whatever it had to replace.
  const lenient = new TextDecoder(encoding, { ignoreBOM: true }).decode(bytes);
  if (!lenient.includes('\uFFFD')) return lenient;
  try {
    return new TextDecoder(encoding, { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

function utf16Order(bytes: Uint8Array): Encoding | undefined {
  const [first, second] = bytes;
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  // Without a mark: JSON and YAML start with an ASCII character.
  if (bytes.length < 2 || bytes.length % 2 === 1 || (first === 0) === (second === 0)) return undefined;
  return first === 0 ? 'utf-16be' : 'utf-16le';
}

export function decode(bytes: Uint8Array, file: string): Decoded {
  const [a, b, c, d] = bytes;
  const isUtf32 = (a === 0xff && b === 0xfe && c === 0 && d === 0) || (a === 0 && b === 0 && c === 0xfe && d === 0xff);
  if (isUtf32)
    throw new KeywiseError('encoding', 'this file is in UTF-32, which Keywise does not read; save it as UTF-8', {
      file,
    });
  const encoding = utf16Order(bytes) ?? 'utf-8';
  const text = strictly(bytes, encoding);
  const isBinary =
    text === undefined
      ? (encoding === 'utf-8' || a < 0xfe) && bytes.subarray(0, SNIFF_LENGTH).some((byte) => byte < 9)
      : text.includes('\0');
  if (isBinary) throw new KeywiseError('unsupported', 'this is a binary file, not text', { file });
  if (text !== undefined) return { text, encoding };
  if (encoding !== 'utf-8' || (a === 0xef && b === 0xbb)) {
    throw new KeywiseError('encoding', `this file is marked as ${encoding.toUpperCase()} but is damaged or cut short`, {
      file,
    });
  }
  return asWindows1252(bytes, file);
}

function asWindows1252(bytes: Uint8Array, file: string): Decoded {
  const lenient = new TextDecoder().decode(bytes);
  const offset = lenient.indexOf('\uFFFD');
  const place = { file, ...positionIn(lineStarts(lenient.slice(0, offset)), offset) };
  const countOf = (pattern: RegExp): number => lenient.length - lenient.replace(pattern, '').length;
  // Reading a damaged UTF-8 file in a code page would garble all of its other letters.
  if (countOf(/[\u0080-\ufffc]/g) > 2 * countOf(/\uFFFD/g))
    throw new KeywiseError('encoding', 'this byte is not valid UTF-8, though the rest of the file is', place);
  const wide = Uint16Array.from(bytes, (byte) =>
    byte >= 0x80 && byte < 0xa0 ? WINDOWS_1252.charCodeAt(byte - 0x80) : byte,
  );
  return {
    text: new TextDecoder('utf-16le').decode(wide),
    encoding: 'windows-1252',
    warning: placed('not valid UTF-8, so it is read as Windows-1252, which is a guess', place),
  };
}

/** Throws, naming the character and its place, if the encoding cannot hold the text. */
export function encode(text: string, encoding: Encoding, file: string): Uint8Array {
  const unfit = (offset: number): KeywiseError => {
    const character = String.fromCodePoint(text.codePointAt(offset) ?? 0);
    const reason = `${JSON.stringify(character)} cannot be written in ${encoding === 'utf-8' ? 'UTF-8' : 'Windows-1252, the encoding of the left file; save that file as UTF-8 first'}`;
    return new KeywiseError('encoding', reason, { file, ...positionIn(lineStarts(text), offset) });
  };
  if (encoding === 'utf-8') {
    const lone = text.search(LONE_SURROGATE);
    if (lone >= 0) throw unfit(lone);
    return new TextEncoder().encode(text);
  }
  const bytes = new Uint8Array(text.length * (encoding === 'windows-1252' ? 1 : 2));
  const view = new DataView(bytes.buffer);
  for (let offset = 0; offset < text.length; offset++) {
    const code = text.charCodeAt(offset);
    if (encoding !== 'windows-1252') view.setUint16(offset * 2, code, encoding === 'utf-16le');
    else if (code < 0x80 || (code >= 0xa0 && code <= 0xff)) bytes[offset] = code;
    else if (WINDOWS_1252.includes(text[offset])) bytes[offset] = 0x80 + WINDOWS_1252.indexOf(text[offset]);
    else throw unfit(offset);
  }
  return bytes;
}

const CHUNK_SIZE = 1 << 18;

/** As `encode`, without holding all the bytes at once. A piece is valid only until the next is asked for. */
export function* encodeInChunks(text: string, encoding: Encoding, file: string): Generator<Uint8Array, void, void> {
  if (encoding !== 'utf-8' || text.length < CHUNK_SIZE || LONE_SURROGATE.test(text))
    return yield encode(text, encoding, file);
  const chunk = new Uint8Array(CHUNK_SIZE);
  for (let at = 0; at < text.length;) {
    const { read, written } = new TextEncoder().encodeInto(text.slice(at, at + CHUNK_SIZE + 1), chunk);
    yield chunk.subarray(0, written);
    at += read;
  }
}

/** The left's encoding, unless only the right changed it. */
export function mergeEncodings(left: Decoded, right: Decoded, base?: Decoded): Encoding {
  if (!base) return left.text === '' ? right.encoding : left.encoding;
  // An ASCII base suits both, so a side that looks like Windows-1252 did not change the encoding.
  if (right.encoding === 'windows-1252' && /[^\p{ASCII}]/u.test(left.text) && left.text !== base.text)
    return left.encoding;
  return { left, right }[changedSide(left.encoding, right.encoding, base.encoding)].encoding;
}
