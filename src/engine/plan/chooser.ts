import type { Side } from '../core/sides';
import type { Change, Choice, Choices, Chooser } from '../slots/change';

/** A person's choice comes first, then an option's. A conflict that has neither goes to `openSide`, and is added to `open`. */
export function chooserOf(choices: Choices, openSide: Side, open?: Set<Change>): Chooser {
  const choiceFor = (change: Change | undefined): Choice | undefined => {
    if (!change) return undefined;
    const choice = (choices.size > 0 ? choices.get(change.id) : undefined) ?? change.preset?.choice;
    if (choice !== undefined) return choice;
    const { isConflict, undoneBy, subject } = change;
    if (!isConflict) return undoneBy && choiceFor(undoneBy.conflict) === undoneBy.side ? undoneBy.side : undefined;
    open?.add(change);
    return subject.favouring?.(openSide) ?? openSide;
  };
  return { choiceFor };
}
