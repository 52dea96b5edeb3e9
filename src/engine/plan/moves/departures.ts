import type { Side } from '../../core/sides';
import type { Destination } from '../../match/guesses/moved';
import type { Path } from '../../paths/path';
import type { Change } from '../../slots/change';
import type { LoneSlot } from '../../slots/lone-slot';
import type { Entry } from '../../syntax/entry';
import type { Pair } from '../../values/compose';
import type { Member } from '../exclusive';

/** An entry that only one side has, with its slot. */
export interface Lone {
  readonly slot: LoneSlot;
  readonly change: Change;
  readonly entry: Entry;
  readonly side: Side;
}

/** What went and what came, noted while planning, so that moves between collections can be found afterwards. */
export class Departures {
  readonly added: Lone[] = [];
  /** Deleted by one side, and touched by the side that has it. `successor` is what it may have become among its siblings. */
  readonly contested: (Lone & {
    readonly base: Entry;
    readonly isGuess?: boolean;
    readonly successor?: Destination;
  })[] = [];
  /** Collections that both sides added under one name, and that differ. */
  readonly addedTwice: Pair[] = [];
  /** Conflicts that a move explains. `added` is what the edit brings to the new place. */
  readonly explained: {
    readonly slot: LoneSlot;
    readonly change: Change;
    readonly deed: string;
    readonly added: readonly Lone[];
  }[] = [];
  /** What came to, or left, sections that exclude each other. */
  readonly members: Member[] = [];
  /** Entries of the base that neither side has. */
  readonly removed: { readonly base: Entry; readonly path: Path }[] = [];
}
