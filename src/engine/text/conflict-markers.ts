import type { Side } from '../core/sides';

export interface MarkedVersions extends Readonly<Record<Side, string>> {
  /** Only the diff3 and zdiff3 styles record the base. */
  readonly base?: string;
  readonly size: number;
  readonly labels: Readonly<Record<Side, string>>;
}

const OPENING = /^\uFEFF?(<{7,})(?: (.*))?$/;

/** Takes a text with git's conflict markers apart. Gives nothing if it has no complete conflict. */
export function splitConflictMarkers(text: string): MarkedVersions | undefined {
  const texts = { left: '', right: '', base: '' };
  const labels = { left: '', right: '' };
  let within: Side | 'base' | undefined;
  let size = 0;
  let [conflicts, bases] = [0, 0];
  for (const line of text.match(/[^\r\n]*(?:\r\n?|\n)|[^\r\n]+/g) ?? []) {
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
    } else if (within === 'right' && isMarker('>')) {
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

export function findConflictMarkers(text: string): { offset: number; reason: string } | undefined {
  const offset = text.includes('<<<<<<<') && CLOSING_MARKER.test(text) ? text.search(CONFLICT_MARKER) : -1;
  if (offset < 0) return undefined;
  return {
    offset,
    reason: 'this file has git conflict markers; settle them with "keywise resolve" or "Keywise: Resolve Git Conflict"',
  };
}
