// Pairs the items of a list that holds the lines of one text, as a merge by line would.
import { VERSIONS, type Version } from '../../core/sides';
import type { Entry } from '../../syntax/entry';
import { regionsOf } from '../../text/merge-lines';
import { NONE } from '../../text/sequence';
import type { Collections, Pairing } from '../pairing';

/** One line for each item, whatever it holds. */
const textOf = (list: Entry): string =>
  list
    .children()
    .map((item) => `${JSON.stringify(item.isScalar ? item.value : item.text)}\n`)
    .join('');

const lineCount = (text: string): number => text.split('\n').length - 1;

/** Gives nothing where one side deleted lines that the other changed: no item would hold that conflict. */
export function pairLines({ left, right, base }: Required<Collections>): Pairing | undefined {
  const [leftToRight, leftToBase, rightToBase] = [left, left, right].map(({ size }) => new Int32Array(size).fill(NONE));
  const at: Record<Version, number> = { left: 0, right: 0, base: 0 };
  for (const region of regionsOf(textOf(left), textOf(right), textOf(base))) {
    const size = { left: lineCount(region.left), right: lineCount(region.right), base: lineCount(region.base) };
    const isClash = region.merged === undefined;
    if (isClash && (size.left === 0 || size.right === 0)) return undefined;
    const link = (partners: Int32Array, from: Version, to: Version, most = Infinity): void => {
      for (let line = 0; line < Math.min(size[from], size[to], most); line++) partners[at[from] + line] = at[to] + line;
    };
    // The lines of a longer clash stay unpaired, and so become one conflict between two runs.
    if (!isClash || VERSIONS.every((version) => size[version] === 1)) {
      link(leftToBase, 'left', 'base');
      link(rightToBase, 'right', 'base');
      link(leftToRight, 'left', 'right', region.left === region.right ? Infinity : size.base);
    }
    for (const version of VERSIONS) at[version] += size[version];
  }
  return { leftToRight, leftToBase, rightToBase, insertions: 'conflict' };
}
