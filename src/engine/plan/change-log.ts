import { mapVersions, presentIn, SIDES, type Side } from '../core/sides';
import { plainData } from '../data/plain-data';
import type { Resolver } from '../options/options';
import { askResolver } from '../options/resolver';
import type { LocalOptions, Scope } from '../options/scope';
import type { Path } from '../paths/path';
import type { Change, Choice, Preset, Subject } from '../slots/change';
import type { AutomaticKind, ConflictKind } from '../values/kinds';
import { differInType } from '../values/verdict';

/** Tells apart changes that share a path. */
type Aspect = '' | '#comment' | '#note' | '#order' | '#insert' | '#lines' | '#all';

class RecordedChange implements Change {
  knownId = '';

  constructor(
    private readonly log: ChangeLog,
    readonly subject: Subject,
    readonly path: Path,
    readonly aspect: Aspect,
    readonly kind: Change['kind'],
    readonly isConflict: boolean,
    readonly by?: Side | 'both',
    readonly preset?: Preset,
  ) {}

  get id(): string {
    return this.log.idOf(this);
  }
}

/** Collects a plan's changes in file order, and lets the options settle the conflicts that they fit. */
export class ChangeLog {
  readonly changes: RecordedChange[] = [];
  private readonly wholes: RecordedChange[] = [];
  private lastPreset?: Preset;
  private index?: Map<string, Change>;

  constructor(private readonly scope: Scope) {}

  automatic(
    subject: Subject,
    path: Path,
    kind: AutomaticKind,
    by: Side | 'both',
    aspect: Aspect = '',
    preset?: Preset,
  ): Change {
    return this.add(new RecordedChange(this, subject, path, aspect, kind, false, by, preset));
  }

  conflict(subject: Subject, path: Path, kind: ConflictKind, aspect: Aspect = ''): Change {
    const selection = this.scope.selection(path);
    const areScalars =
      selection === 'part' &&
      subject.entries &&
      presentIn(subject.entries)
        .flat()
        .every((entry) => !entry.isCollection);
    if (selection === 'none' || areScalars) {
      return this.automatic(subject, path, 'excluded', 'both', aspect, { choice: 'left', option: 'omit' });
    }
    const options = this.scope.at(path);
    const choice = presetChoice(subject, path, kind, options);
    const rule = options.setBy?.resolve;
    // One option can settle a great many conflicts alike.
    if (choice !== undefined && (this.lastPreset?.choice !== choice || this.lastPreset.rule !== rule))
      this.lastPreset = { choice, option: 'resolve', rule };
    const preset = choice === undefined ? undefined : this.lastPreset;
    return this.add(new RecordedChange(this, subject, path, aspect, kind, true, undefined, preset));
  }

  /** The choice to take a merged map or list whole. It is no change until somebody makes it. */
  whole(subject: Subject, path: Path): Change {
    const change = new RecordedChange(this, subject, path, '#all', 'changed', false, 'both');
    this.wholes.push(change);
    return change;
  }

  get byId(): ReadonlyMap<string, Change> {
    return this.index ?? this.number();
  }

  // A merge that nobody chooses in never needs ids, so they are made on first use.
  private number(): ReadonlyMap<string, Change> {
    const index = (this.index = new Map<string, Change>());
    const repeats = new Map<string, number>();
    for (const change of [...this.changes, ...this.wholes]) {
      const id = change.path.toString() + change.aspect;
      const count = index.has(id) ? (repeats.get(id) ?? 1) + 1 : 1;
      if (count > 1) repeats.set(id, count);
      index.set((change.knownId = count > 1 ? `${id}#${count}` : id), change);
    }
    return index;
  }

  idOf(change: RecordedChange): string {
    if (!this.index) this.number();
    return change.knownId;
  }

  private add(change: RecordedChange): Change {
    this.changes.push(change);
    return change;
  }
}

/** Whether `strictTypes` keeps this conflict open. */
export function clashesInType({ entries }: Subject, kind: Change['kind']): boolean {
  const [left, right] = SIDES.map((side) => entries?.[side]?.at(0));
  return kind !== 'both-inserted' && left !== undefined && right !== undefined && differInType(left, right);
}

function presetChoice(
  subject: Subject,
  path: Path,
  kind: ConflictKind,
  { resolve, strictTypes }: LocalOptions,
): Choice | undefined {
  if (resolve === undefined || resolve === 'none' || (strictTypes && clashesInType(subject, kind))) return undefined;
  if (resolve === 'left' || resolve === 'right') return subject.favouring?.(resolve) ?? resolve;
  const choice = typeof resolve === 'function' ? resolverChoice(resolve, subject, path, kind) : resolve;
  return choice !== undefined && subject.allows(choice) ? choice : undefined;
}

function resolverChoice(resolve: Resolver, { entries }: Subject, path: Path, kind: ConflictKind): Choice | undefined {
  if (!entries || kind === 'comment' || kind === 'both-renamed') return undefined;
  const values = mapVersions(entries, (group) =>
    kind === 'both-inserted' ? group.map(plainData) : plainData(group[0]),
  );
  return askResolver(resolve, path, values, presentIn(entries)[0][0].source.format);
}
