import { mapVersions, otherSide, presentIn, VERSIONS, type Side, type Versions } from '../core/sides';
import { asWritten, tailOf, type Draft, type EntryDraft } from '../drafts/draft';
import type { Entry } from '../syntax/entry';
import { commentsOf, linesAbove, newComments } from '../syntax/parts';
import { withoutNulls } from '../values/compose';
import { readEdit, withEdit } from '../values/edits';
import { withArrivals, type Arrival } from './arrivals';
import type { Change, Choice, Chooser, Slot, Span, Subject } from './change';
import { spanOf } from './spans';

/** `aliased`: wrote new aliases to it. `commented`: changed only its comments. `continued`: gave it an `else`. */
export type Objection = 'changed' | 'continued' | 'renamed' | 'aliased' | 'commented';

/** Of a map that one side dropped for being empty, the keys that stay if this side wins. */
export type Remainder = Readonly<Record<Side, readonly Entry[]>>;

/** An entry that only one side has: it added it, or the other side deleted it. */
export class LoneSlot implements Slot, Subject {
  readonly type = 'mark';
  change?: Change;
  dropsNulls = false;
  /** Where it needs a blank line, having landed among entries that are set apart by them. */
  blankLine?: 'above' | 'below';
  /** The lines to put above it, where they are not its own. */
  above?: string;
  /** Where the entry was deleted, what the other side did that makes this a conflict. */
  objection?: Objection;
  cause?: string;
  remainder?: Remainder;
  /** Where the entry was deleted: what it may have become. */
  successor?: Arrival;
  /** Little speaks for that successor. */
  isGuess = false;
  affectsOthers = false;
  /** Where it was added: the entries of the base that may have arrived in it, and the conflicts that have no other place. */
  arrivals?: Arrival[];
  questions?: Slot[];

  constructor(
    readonly versions: Versions<Entry>,
    /** The side that the result follows when nothing is chosen. */
    readonly automatic: Side,
  ) {}

  get entries(): Versions<readonly Entry[]> {
    return mapVersions(this.versions, (entry) => [entry]);
  }

  spans(): Versions<Span> {
    return mapVersions(this.versions, (entry) => spanOf(entry));
  }

  allows(choice: Choice): boolean {
    if (choice === 'base') return this.versions.base !== undefined;
    if (choice === 'combine') return this.successor?.edited !== undefined;
    if (choice === 'both')
      return (
        this.objection === 'commented' || (this.successor !== undefined && !(this.versions.left && this.versions.right))
      );
    return typeof choice === 'object' || choice === 'left' || choice === 'right' || choice === 'remove';
  }

  favouring(side: Side): Choice {
    if (!this.versions[side] || side === this.automatic) return side;
    // Unless a person has seen it, a guess takes no entry away.
    if (this.successor && !this.isGuess && this.allows('combine')) return 'combine';
    // Winning a dispute over a comment does not bring back data that nobody changed and one side deleted.
    return this.objection === 'commented' || this.isGuess ? 'both' : side;
  }

  draft(chooser: Chooser, into: Draft[]): void {
    for (const question of this.questions ?? []) question.draft(chooser, into);
    into.push(this);
    const chosen = chooser.choiceFor(this.change);
    const choice = chosen ?? this.automatic;
    const [present] = presentIn(this.versions);
    if (choice === 'both' && this.objection === 'commented') {
      const lines = newComments(present, this.versions.base ?? present).map((comment) => `${comment}\n`);
      into.push({ type: 'comments', lines: lines.join(''), margin: '' });
      return;
    }
    // On an automatic change, to take a side undoes all of it.
    const remainder = chosen === undefined || this.change?.isConflict ? this.remainderFor(choice) : undefined;
    const entry = remainder ? this.holding(remainder, chooser) : this.entryFor(choice, chooser);
    if (entry) into.push(entry);
    if (entry && this.blankLine === 'below') into.push({ type: 'comments', lines: '\n', margin: '' });
  }

  private remainderFor(choice: Choice): readonly Entry[] | undefined {
    if (choice === 'both') return this.remainder?.[otherSide(this.automatic)];
    const side = choice === 'combine' ? this.automatic : choice;
    return side === 'left' || side === 'right' ? this.remainder?.[side] : undefined;
  }

  private holding(keys: readonly Entry[], chooser: Chooser): EntryDraft | undefined {
    if (keys.length === 0) return undefined;
    const [present] = presentIn(this.versions);
    const draft = { ...this.take(present), children: [...keys.map(asWritten), tailOf(present)] };
    return withArrivals(draft, this.arrivals ?? [], chooser);
  }

  private entryFor(choice: Choice, chooser: Chooser): EntryDraft | undefined {
    const [present] = presentIn(this.versions);
    if (typeof choice === 'object') return withEdit(this.take(present), readEdit(choice.text, present.source.format));
    if (choice === 'both') return this.take(present);
    const version = choice === 'combine' ? this.automatic : VERSIONS.find((own) => own === choice);
    const entry = version && this.versions[version];
    if (!entry) return undefined;
    return this.arrivals && version === this.automatic
      ? withArrivals(this.take(entry), this.arrivals, chooser)
      : this.take(entry);
  }

  private take(entry: Entry): EntryDraft {
    const draft: EntryDraft = this.dropsNulls ? { type: 'entry', ...withoutNulls(entry) } : asWritten(entry);
    const above = this.blankLine === 'above' ? `\n${this.above ?? linesAbove(entry)}` : this.above;
    const comments = above === undefined ? undefined : { ...commentsOf(entry), above };
    const counterparts = this.versions.base && presentIn(this.versions);
    return comments || counterparts ? { ...draft, counterparts, comments } : draft;
  }
}
