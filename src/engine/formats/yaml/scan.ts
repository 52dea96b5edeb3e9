import type { Event } from 'js-yaml';
import type { Model } from '../../syntax/copier';
import { Tape } from '../../syntax/tape';
import { EventScanner } from './event-scan';
import { yamlEvents } from './events';
import { scanLines } from './line-scan';
import { maskPlaceholders } from './placeholders';

/** A fragment is a piece of a file, whose anchors may stand outside it. */
export function scanYaml(text: string, isFragment = false, model?: Model): Tape {
  return scanLines(text, maskPlaceholders(text), isFragment, model) ?? scanInFull(text, isFragment);
}

/** Reads with no shortcut. Every syntax error comes from here. */
export function scanInFull(text: string, isFragment = false, readEvents: (text: string) => Event[] = yamlEvents): Tape {
  const tape = new Tape(text.length);
  new EventScanner(text, tape, isFragment).scanStream(readEvents(maskPlaceholders(text)));
  return tape;
}
