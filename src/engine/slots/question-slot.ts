import type { Versions } from '../core/sides';
import type { Draft } from '../drafts/draft';
import type { Entry } from '../syntax/entry';
import type { Change, Choice, Chooser, Slot, Span, Subject } from './change';

/** Holds a change that has no text of its own: its choice acts on other slots. */
export class QuestionSlot implements Slot, Subject {
  readonly type = 'mark';
  readonly affectsOthers = true;
  change?: Change;

  constructor(
    readonly cause?: string,
    readonly entries?: Versions<readonly Entry[]>,
  ) {}

  spans(): Versions<Span> {
    return {};
  }

  allows(choice: Choice): boolean {
    return choice === 'left' || choice === 'right' || choice === 'both';
  }

  draft(chooser: Chooser, into: Draft[]): void {
    chooser.choiceFor(this.change);
    into.push(this);
  }
}
