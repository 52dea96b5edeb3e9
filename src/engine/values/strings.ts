import type { Side } from '../core/sides';
import { isInFlow, moveLiteral } from '../render/scalars';
import type { Entry } from '../syntax/entry';
import { marginOf } from '../syntax/extent';
import { gapText } from '../syntax/parts';
import { tryFragment } from '../syntax/source';
import { Shape } from '../syntax/tape';
import { shiftRest } from '../text/lines';
import { mergeLines, type LineMerge } from '../text/merge-lines';

export interface MergedString extends Readonly<Record<Side, Entry>> {
  readonly both?: Entry;
  readonly clean: boolean;
}

/** Merges three versions of a string of several lines by line. Gives nothing for other values. */
export function mergeStrings(left: Entry, right: Entry, base: Entry): MergedString | undefined {
  const versions = [left, right, base];
  if (versions.some((entry) => entry.type !== 'string' || entry.tag !== left.tag)) return undefined;
  const spellingOf = (entry: Entry): string => (entry.shape === Shape.Plain ? '' : entry.text[0]);
  const sharesLayout = versions.every(
    (entry) =>
      entry.text.includes('\n') && spellingOf(entry) === spellingOf(left) && !entry.isDocument && !isInFlow(entry),
  );
  if (sharesLayout) return mergeAsWritten(left, right, base);
  return versions.every((entry) => /\n./.test(entry.value)) ? mergeAsRead(left, right, base) : undefined;
}

function parsed(merge: LineMerge, read: (text: string) => Entry | undefined): MergedString | undefined {
  const left = read(merge.left);
  const right = merge.clean ? left : read(merge.right);
  return left && right && { left, right, both: merge.clean ? undefined : read(merge.both), clean: merge.clean };
}

function mergeAsWritten(left: Entry, right: Entry, base: Entry): MergedString | undefined {
  const stepOf = (literal: Entry): number => (literal.extras?.contentColumn ?? 0) - marginOf(literal).length;
  const step = Math.max(stepOf(stepOf(left) === stepOf(base) ? right : left), 1);
  const standalone = (entry: Entry): string => {
    const literal = entry.shape === Shape.Literal ? moveLiteral(entry, 0, step) : undefined;
    const content = literal ? literal.header + literal.body : shiftRest(entry.text, marginOf(entry), '');
    return `${left.parent?.isMap ? 'key:' : '-'}${shiftRest(gapText(entry), marginOf(entry), '')}${content}\n`;
  };
  return parsed(mergeLines(standalone(left), standalone(right), standalone(base)), (text) => {
    const root = tryFragment(text, left.source.format)?.root;
    return root?.size === 1 && root.child(0).type === 'string' && !text.slice(root.child(0).valueEnd).trim()
      ? root.child(0)
      : undefined;
  });
}

function mergeAsRead(left: Entry, right: Entry, base: Entry): MergedString | undefined {
  const { format } = left.source;
  const { lineEnd, contentOf, split, write } = format.stringLines;
  const [onLeft, onRight, original] = [left, right, base].map((entry) => contentOf(entry) + lineEnd);
  return parsed(
    mergeLines(onLeft, onRight, original, { split }),
    (text) => tryFragment(write(text.slice(0, -lineEnd.length), left), format)?.root,
  );
}
