import { otherSide, type Side } from '../../engine/api';
import {
  CommentSlot,
  hashData,
  hashText,
  type Change,
  type Choice,
  type Choices,
  type Plan,
} from '../../engine/inspect';

/** A choice as it is stored: in terms of the sides as they were given, whether or not they are swapped now. */
export interface StoredChoice {
  readonly choice: Choice;
  /** A hash of the values that were chosen between. If they change, the choice no longer applies. */
  readonly seen: number;
}

export type StoredChoices = Iterable<readonly [id: string, stored: StoredChoice]>;

/** What one step changed, so that it can be undone and stored. */
export type Delta = readonly { readonly id: string; readonly before?: StoredChoice; readonly after?: StoredChoice }[];

// An item's index and a duplicate's number shift when a file changes or the sides swap.
const withoutPositions = (id: string): string => id.replace(/\[\d+\]|#\d+$/g, '');

/** Matches stored choices to a plan's changes. Those that do not apply now are kept, since they may again. */
export class ChoiceStore {
  private readonly stored: Map<string, StoredChoice>;
  private readonly applying = new Map<string, Choice>();
  /** By change id, the id under which its choice is stored. */
  private readonly storedIds = new Map<string, string>();
  private readonly changeIds = new Map<string, string>();

  constructor(
    private readonly plan: Plan,
    private readonly swapped: boolean,
    choices: StoredChoices,
    private readonly isUsable: (change: Change, choice: Choice) => boolean,
  ) {
    this.stored = new Map(choices);
    this.match([...this.stored.keys()]);
  }

  get active(): Choices {
    return this.applying;
  }

  get dormant(): number {
    return this.stored.size - this.applying.size;
  }

  /** No choice resets the change. */
  choose(choices: Iterable<readonly [Change, Choice | undefined]>): Delta {
    const delta = [...choices].flatMap(([change, choice]) => {
      const id = this.storedIds.get(change.id) ?? this.freeId(change.id);
      if (JSON.stringify(choice) === JSON.stringify(this.applying.get(change.id))) return [];
      return [
        {
          id,
          before: this.stored.get(id),
          after: choice && { choice: this.oriented(choice), seen: this.fingerprint(change) },
          change,
        },
      ];
    });
    for (const { id, after, change } of delta) {
      this.put(id, after);
      if (after) this.activate(id, after, change);
    }
    return delta.map(({ id, before, after }) => ({ id, before, after }));
  }

  replay(delta: Delta, direction: 'before' | 'after'): void {
    for (const step of delta) this.put(step.id, step[direction]);
    this.match(delta.map(({ id }) => id));
  }

  changeIdOf(storedId: string): string {
    return this.changeIds.get(storedId) ?? storedId;
  }

  // The id may hold the choice for a change that has since moved.
  private freeId(id: string): string {
    let free = id;
    for (let number = 2; this.changeIds.has(free); number++) free = `${id}#${number}`;
    return free;
  }

  private put(id: string, stored: StoredChoice | undefined): void {
    const changeId = this.changeIds.get(id);
    if (changeId !== undefined) {
      this.applying.delete(changeId);
      this.storedIds.delete(changeId);
      this.changeIds.delete(id);
    }
    if (stored) this.stored.set(id, stored);
    else this.stored.delete(id);
  }

  private activate(id: string, stored: StoredChoice, change: Change | undefined): boolean {
    const choice = this.oriented(stored.choice);
    if (
      !change ||
      this.applying.has(change.id) ||
      this.fingerprint(change) !== stored.seen ||
      !this.isUsable(change, choice)
    )
      return false;
    this.applying.set(change.id, choice);
    this.storedIds.set(change.id, id);
    this.changeIds.set(id, change.id);
    return true;
  }

  private match(ids: readonly string[]): void {
    const moved = ids.filter((id) => {
      const stored = this.stored.get(id);
      return stored && !this.activate(id, stored, this.plan.byId.get(id));
    });
    if (moved.length === 0) return;
    const places = new Set(moved.map(withoutPositions));
    const candidates = new Map<string, Change | undefined>();
    for (const change of this.plan.byId.values()) {
      if (!places.has(withoutPositions(change.id)) || this.applying.has(change.id)) continue;
      const key = `${withoutPositions(change.id)} ${this.fingerprint(change)}`;
      candidates.set(key, candidates.has(key) ? undefined : change);
    }
    for (const id of moved) {
      const stored = this.stored.get(id);
      if (stored) this.activate(id, stored, candidates.get(`${withoutPositions(id)} ${stored.seen}`));
    }
  }

  private oriented(choice: Choice): Choice {
    return this.swapped && (choice === 'left' || choice === 'right') ? otherSide(choice) : choice;
  }

  // Stored state depends on this hash: changing it, or `hashData`, needs a migration.
  private fingerprint({ subject }: Change): number {
    const hashOf = (side: Side): string =>
      subject instanceof CommentSlot
        ? subject.texts[side].replace(/\s/g, '')
        : (subject.entries?.[side]?.map(hashData).join() ?? '');
    return hashText(this.swapped ? `${hashOf('right')} ${hashOf('left')}` : `${hashOf('left')} ${hashOf('right')}`);
  }
}
