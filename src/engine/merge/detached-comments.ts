// A comment above a key usually describes it. One that stays in its place while the entries below it come and go
// describes the place: a file's header, a section's title, a commented-out block.
import { mapVersions, presentIn, VERSIONS, type Version, type Versions } from '../sides';
import { leadText, tailText } from '../syntax/parts';
import { isTrivia } from '../syntax/trivia';
import { isBlank, splitLines } from '../text/lines';
import { commonStrings, NONE } from '../text/sequence';
import type { Collections } from './pairing';

/** An entry's position in each version that has it. A collection's size stands for its tail. */
export type Positions = Versions<number>;

export class DetachedComments {
  private readonly lengths = { left: new Map<number, number>(), right: new Map<number, number>(), base: new Map<number, number>() };

  constructor(
    private readonly collections: Collections,
    /** Gives all the positions of the entry that a version has at a position. */
    private readonly counterparts: (version: Version, position: number) => Positions,
  ) {}

  lengthAt(version: Version, position: number): number {
    return this.lengths[version].size === 0 ? 0 : (this.lengths[version].get(position) ?? 0);
  }

  /** Where the versions have different entries at these positions, detaches the lines above them that belong to the place. */
  detachAt(next: Positions, allowsEdits: boolean): Versions<string> | undefined {
    const leads = mapVersions(next, (position, version) => this.linesAbove(version, position).replace(/^(?:---|%|\.\.\.)[^]*/m, ''));
    if (!leads.left || !leads.right) return undefined;
    // What these entries have above them where they stand elsewhere is their own.
    const elsewhere = VERSIONS.flatMap((version) => {
      const position = next[version];
      const positions = position === undefined ? {} : this.counterparts(version, position);
      return presentIn(mapVersions(positions, (at, other) => (at === next[other] ? undefined : this.linesAbove(other, at))));
    });
    const lines = (allowsEdits && elsewhere.length > 0 ? sharedBlock(leads, elsewhere) : undefined) ?? this.sharedStart(leads, elsewhere, next);
    if (!lines || !presentIn(lines).every((text) => isTrivia(text, this.collections.left.source.format))) return undefined;
    mapVersions(next, (position, version) => this.lengths[version].set(position, lines[version]?.length ?? 0));
    return lines;
  }

  private sharedStart(leads: Versions<string>, elsewhere: readonly string[], next: Positions): Versions<string> | undefined {
    const lines = commonStart(presentIn(leads).map(splitLines)).join('');
    if (lines === '' || elsewhere.some((own) => own.startsWith(lines))) return undefined;
    const isHeader = next.left === 0 && (this.collections.left.isDocument || !this.collections.left.parent);
    const marksPlace = elsewhere.length > 0 || (!isBlank(lines) && (isHeader || next.base !== undefined || /\n[ \t]*\n$/.test(lines)));
    return marksPlace ? mapVersions(leads, () => lines) : undefined;
  }

  private linesAbove(version: Version, position: number): string {
    const collection = this.collections[version];
    if (!collection) return '';
    return position < collection.size ? leadText(collection.child(position)) : tailText(collection);
  }
}

function commonStart([first, ...others]: readonly (readonly string[])[]): string[] {
  const differs = first.findIndex((line, index) => others.some((lines) => lines[index] !== line));
  return first.slice(0, differs < 0 ? first.length : differs);
}

/** Each version's lines as far as the last words that both sides have here, and that no entry takes along. */
function sharedBlock(leads: Versions<string>, elsewhere: readonly string[]): Versions<string> | undefined {
  const { left = [], right = [], base = [] } = mapVersions(leads, splitLines);
  const owned = new Set(elsewhere.flatMap(splitLines));
  const isTelling = (line: string): boolean => /\p{L}/u.test(line) && !owned.has(line);
  const partners = commonStrings(left, right);
  const last = partners.findLastIndex((partner, index) => partner !== NONE && isTelling(left[index]));
  if (last < 0) return undefined;

  const following = commonStart([left.slice(last + 1), right.slice(partners[last] + 1)]);
  const owns = following.findIndex((line) => /\p{L}/u.test(line));
  const trailing = following.slice(0, owns < 0 ? following.length : owns);
  const blocks = { left: left.slice(0, last + 1), right: right.slice(0, partners[last] + 1) };
  const inBlocks = new Set([...blocks.left, ...blocks.right].filter(isTelling));
  const baseEnd = base.findLastIndex((line) => inBlocks.has(line)) + 1;
  const baseBlock = baseEnd > 0 ? [...base.slice(0, baseEnd), ...commonStart([trailing, base.slice(baseEnd)])] : commonStart([base, blocks.left, blocks.right]);
  return { left: [...blocks.left, ...trailing].join(''), right: [...blocks.right, ...trailing].join(''), base: baseBlock.join('') };
}
