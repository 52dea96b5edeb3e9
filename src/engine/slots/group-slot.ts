import { KeywiseError } from '../core/errors';
import { asWritten, type Draft } from '../drafts/draft';
import { mapVersions, type Side, type Versions } from '../core/sides';
import type { Entry } from '../syntax/entry';
import type { Change, Choice, Chooser, Slot, Span, Subject } from './change';
import { readEdit } from '../values/edits';
import { isPicks, picked } from './picks';
import { spanOfAll } from './spans';

/** Several neighbouring entries that are taken or left together. */
export class GroupSlot implements Slot, Subject {
  readonly type = 'mark';
  change?: Change;

  constructor(
    readonly entries: Versions<readonly Entry[]> & Readonly<Record<Side, readonly Entry[]>>,
    /** What a merge by line made of them. Without it, they are rivals for one place. */
    private readonly merged?: readonly Draft[],
  ) {}

  get items(): Subject['items'] {
    return this.change?.kind === 'both-inserted' ? this.entries : undefined;
  }

  spans(): Versions<Span> {
    return mapVersions(this.entries, spanOfAll);
  }

  allows(choice: Choice): boolean {
    if (choice === 'left' || choice === 'right') return true;
    if (isPicks(choice)) return picked(choice, this.items) !== undefined;
    if (this.merged) return choice === 'base';
    if (this.entries.base) return choice === 'base' || choice === 'both' || choice === 'remove';
    return typeof choice === 'object'
      ? !this.entries.left[0].isDocument
      : choice === 'both' || choice === 'concat' || choice === 'remove';
  }

  draft(chooser: Chooser, into: Draft[]): void {
    into.push(this);
    const choice = chooser.choiceFor(this.change);
    for (const draft of choice === undefined
      ? (this.merged ?? [])
      : this.entriesFor(choice).map((value) => ({ ...asWritten(value), exact: this.merged !== undefined })))
      into.push(draft);
  }

  private entriesFor(choice: Choice): readonly Entry[] {
    const { left, right } = this.entries;
    if (choice === 'left' || choice === 'right' || choice === 'base') return this.entries[choice] ?? [];
    if (typeof choice !== 'object')
      return choice === 'remove' ? [] : (picked(choice, this.items) ?? [...left, ...right]);
    const list = readEdit(choice.text, left[0].source.format);
    if (!list.isList) throw new KeywiseError('choice', 'these are items of a list, so write a list');
    return list.children();
  }
}
