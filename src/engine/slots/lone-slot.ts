import { mapVersions, presentIn, type Side, type Versions } from '../core/sides';
import { asWritten, type Draft, type EntryDraft } from '../drafts/draft';
import type { Entry } from '../syntax/entry';
import { commentsOf, linesAbove, newComments } from '../syntax/parts';
import { withoutNulls } from '../values/compose';
import { readEdit, withEdit } from '../values/edits';
import type { Change, Choice, Chooser, Slot, Span, Subject } from './change';
import { spanOf } from './spans';

/** `aliased`: wrote new aliases to it. `commented`: changed only its comments. */
export type Objection = 'changed' | 'renamed' | 'aliased' | 'commented';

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

  constructor(
    readonly versions: Versions<Entry>,
    /** The side that the result follows when nothing is chosen. */
    private readonly automatic: Side,
  ) {}

  get entries(): Versions<readonly Entry[]> {
    return mapVersions(this.versions, (entry) => [entry]);
  }

  spans(): Versions<Span> {
    return mapVersions(this.versions, (entry) => spanOf(entry));
  }

  allows(choice: Choice): boolean {
    if (choice === 'base') return this.versions.base !== undefined;
    if (choice === 'both') return this.objection === 'commented';
    return typeof choice === 'object' || choice === 'left' || choice === 'right' || choice === 'remove';
  }

  // Winning a dispute over a comment does not bring back data that nobody changed and one side deleted.
  favouring(side: Side): Choice {
    return this.objection === 'commented' && this.versions[side] ? 'both' : side;
  }

  draft(chooser: Chooser, into: Draft[]): void {
    into.push(this);
    const choice = chooser.choiceFor(this.change) ?? this.automatic;
    const [present] = presentIn(this.versions);
    const entry = choice === 'left' || choice === 'right' || choice === 'base' ? this.versions[choice] : undefined;
    if (typeof choice === 'object')
      into.push(withEdit(this.take(present), readEdit(choice.text, present.source.format)));
    else if (choice === 'both')
      into.push({
        type: 'comments',
        lines: newComments(present, this.versions.base ?? present)
          .map((comment) => `${comment}\n`)
          .join(''),
        margin: '',
      });
    else if (entry) into.push(this.take(entry));
    if (this.blankLine === 'below' && (entry ?? typeof choice === 'object'))
      into.push({ type: 'comments', lines: '\n', margin: '' });
  }

  private take(entry: Entry): EntryDraft {
    const draft: EntryDraft = this.dropsNulls ? { type: 'entry', ...withoutNulls(entry) } : asWritten(entry);
    const above = this.blankLine === 'above' ? `\n${this.above ?? linesAbove(entry)}` : this.above;
    const comments = above === undefined ? undefined : { ...commentsOf(entry), above };
    const counterparts = this.versions.base && presentIn(this.versions);
    return comments || counterparts ? { ...draft, counterparts, comments } : draft;
  }
}
