import { parseEvents, YAMLException, type Event } from 'js-yaml';
import { MAX_DEPTH } from '../../core/limits';
import { DepthFailure, ScanFailure } from '../../syntax/tape';
import { referenceEvents } from './reference';

// js-yaml refuses these, but common tools write and read them: a `]` flush with its key, a raw escape character.
const TOLERATED = /deficient indentation|non-printable|valid JSON character/;
const SECOND_OPINION_SIZE = 1_000_000;

/** js-yaml reads first, for speed. Where it refuses, the `yaml` package decides and words the error. */
export function yamlEvents(text: string): Event[] {
  try {
    return parseEvents(text, { maxDepth: MAX_DEPTH + 8 });
  } catch (error) {
    if (!(error instanceof YAMLException)) throw error;
    const offset = error.mark?.position ?? 0;
    if (error.reason.includes('maxDepth')) throw new DepthFailure(offset);
    if (text.length > SECOND_OPINION_SIZE && !TOLERATED.test(error.reason)) throw new ScanFailure(offset, error.reason);
    const events = referenceEvents(text);
    if (!TOLERATED.test(error.reason)) throw new ScanFailure(offset, error.reason);
    return events;
  }
}
