import type { Side } from '../core/sides';

export interface MarkedVersions extends Readonly<Record<Side, string>> {
  /** Only the diff3 and zdiff3 styles record the base. */
  readonly base?: string;
  readonly size: number;
  readonly labels: Readonly<Record<Side, string>>;
}

const OPENING = /^\uFEFF?(<{7,})(?: (.*))?$/;

// Most texts have no marker, and some are large.
const linesToSearch = (text: string): string[] =>
  (text.includes('<<<<<<<') && text.match(/[^\r\n]*(?:\r\n?|\n)|[^\r\n]+/g)) || [];

/** Takes a text with git's conflict markers apart. Gives nothing if it has no complete conflict. */
export function splitConflictMarkers(text: string): MarkedVersions | undefined {
  const texts = { left: '', right: '', base: '' };
  const labels = { left: '', right: '' };
  let within: Side | 'base' | undefined;
  let size = 0;
  let [conflicts, bases] = [0, 0];
  for (const line of linesToSearch(text)) {
    const content = line.replace(/[\r\n]+$/, '');
    const isMarker = (character: string): boolean =>
      content.startsWith(character.repeat(size)) && /^(?: |$)/.test(content.slice(size));
    const opening = within === undefined ? OPENING.exec(content) : null;
    if (opening) {
      [within, size] = ['left', opening[1].length];
      labels.left ||= opening.at(2) ?? '';
    } else if (within === 'left' && isMarker('|')) {
      within = 'base';
      bases++;
    } else if ((within === 'left' || within === 'base') && content === '='.repeat(size)) {
      within = 'right';
    } else if (within && isMarker('>')) {
      if (within !== 'right') return undefined;
      within = undefined;
      labels.right ||= content.slice(size + 1);
      conflicts++;
    } else {
      for (const version of within ? [within] : (['left', 'right', 'base'] as const)) texts[version] += line;
    }
  }
  if (conflicts === 0 || within !== undefined) return undefined;
  return { left: texts.left, right: texts.right, base: bases === conflicts ? texts.base : undefined, size, labels };
}

const CONFLICT_MARKER = /^<{7,}(?: .*)?$/m;
const CLOSING_MARKER = /^>{7,}(?: .*)?$/m;

const JUJUTSU_MARKER = /^(?:%{7,}|\+{7,})(?: .*)?$/m;

function reasonFor(text: string): string {
  if (splitConflictMarkers(text))
    return 'this file has git conflict markers; settle them with "keywise resolve" or "Keywise: Resolve Git Conflict"';
  return JUJUTSU_MARKER.test(text)
    ? `this file has Jujutsu's conflict markers, and Keywise reads only git's; set jj's ui.conflict-marker-style to "git"`
    : "this file has conflict markers that are incomplete, or not git's; settle them by hand";
}

/** Finds the markers of any tool. */
export function findConflictMarkers(text: string): { offset: number; reason: string } | undefined {
  const offset = text.includes('<<<<<<<') && CLOSING_MARKER.test(text) ? text.search(CONFLICT_MARKER) : -1;
  return offset < 0 ? undefined : { offset, reason: reasonFor(text) };
}
