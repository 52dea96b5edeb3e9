import { isAscii } from 'node:buffer';
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { checkSize, decode, formatOfName, FORMATS, type Decoded, type FormatName } from '../engine/api';
import { codeOf, fileError } from './file-errors';

const CHUNK = 1 << 16;
const STANDARD_INPUT = 0;

/** A pipe that another process made non-blocking answers "try again" until it is ready. */
export function waitForPipe(): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
}

/** Enough of a file to tell what it is. Empty if it cannot be read. */
export function readStart(file: string): string {
  try {
    const descriptor = openSync(file, 'r');
    const start = readStream(descriptor, 0);
    closeSync(descriptor);
    // What is left of UTF-16 without these is enough to go by.
    return start.toString().replace(/[\0\uFFFD]/g, '');
  } catch {
    return '';
  }
}

// Fresh memory costs more than reading into it does, so the files of one command share a buffer.
let shared = Buffer.alloc(0);

function readWhole(descriptor: number, size: number): Buffer {
  if (shared.length < size) shared = Buffer.allocUnsafeSlow(Math.ceil(size * 1.25));
  let length = 0;
  for (let count = 1; count > 0 && length < size; length += count)
    count = readSync(descriptor, shared, length, size - length, null);
  return shared.subarray(0, length);
}

// A pipe has no size to ask for, so it is read only until it is past the limit.
function readStream(descriptor: number, limit: number): Buffer {
  const chunks: Buffer[] = [];
  for (let total = 0; total <= limit;) {
    const chunk = Buffer.allocUnsafe(CHUNK);
    try {
      const count = readSync(descriptor, chunk);
      if (count === 0) break;
      chunks.push(chunk.subarray(0, count));
      total += count;
    } catch (error) {
      if (codeOf(error) === 'EOF') break;
      if (codeOf(error) !== 'EAGAIN') throw error;
      waitForPipe();
    }
  }
  return Buffer.concat(chunks);
}

/** What a person has said of the files. */
export interface Reading {
  readonly format?: FormatName;
  readonly codePage?: string;
}

/** Reads a file, or standard input if there is none. One past the size limit is refused before it is read. */
export function readDecoded(
  file: string | undefined,
  shownAs: string,
  { format: given, codePage }: Reading = {},
): Decoded {
  const format = FORMATS[given ?? formatOfName(shownAs) ?? 'json'];
  let descriptor: number | undefined;
  try {
    descriptor = file === undefined ? STANDARD_INPUT : openSync(file, 'r');
    const stats = fstatSync(descriptor);
    checkSize(stats.size, format, shownAs);
    const bytes =
      stats.isFile() && stats.size > 0 ? readWhole(descriptor, stats.size) : readStream(descriptor, format.maxSize);
    checkSize(bytes.length, format, shownAs);
    // Most files are ASCII, which takes half the time to copy that it takes to decode.
    if (isAscii(bytes) && !bytes.includes(0)) return { text: bytes.toString('latin1'), encoding: 'utf-8' };
    return decode(bytes, shownAs, codePage);
  } catch (error) {
    throw fileError(error, shownAs, 'read');
  } finally {
    if (file !== undefined && descriptor !== undefined) closeSync(descriptor);
  }
}
