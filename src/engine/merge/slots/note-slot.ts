import type { Draft } from '../../render/draft';
import type { Versions } from '../../sides';
import type { Change, Choice, Chooser, Slot, Span, Subject } from '../change';

/** The lines for each choice; `automatic` for none. */
export type NoteTexts = Readonly<Record<'automatic' | 'left' | 'right', string>> & {
  readonly base?: string;
  readonly both?: string;
};

/** Comments that belong to a place: those detached from an entry, or those after a collection's last entry. */
export class NoteSlot implements Slot, Subject {
  readonly type = 'mark';
  change?: Change;

  constructor(
    readonly texts: NoteTexts,
    private readonly margin: string,
    readonly spans: () => Versions<Span>,
  ) {}

  allows(choice: Choice): boolean {
    return this.linesFor(choice) !== undefined;
  }

  private linesFor(choice: Choice | undefined): string | undefined {
    if (choice === undefined) return this.texts.automatic;
    return choice === 'left' || choice === 'right' || choice === 'base' || choice === 'both'
      ? this.texts[choice]
      : undefined;
  }

  draft(chooser: Chooser, into: Draft[]): void {
    into.push(this);
    const lines = this.linesFor(chooser.choiceFor(this.change));
    if (lines) into.push({ type: 'note', lines, margin: this.margin });
  }
}
