import { SIDES } from '../core/sides';
import { sameData } from '../data/equality';
import type { Scope } from '../options/scope';
import type { Plan, Sources } from '../plan/plan';
import type { Lock } from '../profiles/locks/lock';
import type { Violation } from '../schema/schema';
import type { Change, Preset } from '../slots/change';
import type { Entry } from '../syntax/entry';
import { tryFragment, type Source } from '../syntax/source';
import { gapAt } from './gaps';
import { NPM } from './npm';
import { PackageCheck } from './package-check';
import { PNPM } from './pnpm';
import { presetForRecord } from './records';
import type { Dialect } from './tree';

const DIALECTS: Readonly<Record<NonNullable<Lock['references']>, Dialect>> = { npm: NPM, pnpm: PNPM };

/** Why a merged lock file should be regenerated. */
export interface LockReport {
  /** Where it does not hold together. With any, the merge is not done. None are looked for while conflicts are open. */
  readonly gaps: readonly Violation[];
  /** Regenerates the file, when it is run in the file's folder. */
  readonly command: string;
}

/** What a merge knows and checks because its file is a lock file. */
export class LockFile {
  private readonly dialect?: Dialect;
  private check?: PackageCheck;

  /** Nothing unless the profile is that of a lock file. */
  static of(sources: Sources, scope: Scope, unmerged?: readonly string[]): LockFile | undefined {
    const lock = scope.profile?.lock;
    if (!lock) return undefined;
    if (!unmerged) return new LockFile(lock, sources, scope, true);
    // The halves of a file with markers share the gaps that git's merge made, so they are no precedent.
    const [left, right] = unmerged.map((text) => tryFragment(text, sources.left.format));
    const areKnown = left !== undefined && right !== undefined;
    return new LockFile(lock, areKnown ? { left, right, base: sources.base } : sources, scope, areKnown);
  }

  private constructor(
    private readonly lock: Lock,
    /** The versions that the result is measured by. */
    private readonly sources: Sources,
    private readonly scope: Scope,
    private readonly areSidesKnown: boolean,
  ) {
    this.dialect = lock.references && DIALECTS[lock.references];
  }

  readonly presetFor = (conflict: Change): Preset | undefined =>
    this.dialect && presetForRecord(conflict, this.dialect, this.scope.at(conflict.path).resolve);

  packageCheck(plan: Plan): PackageCheck | undefined {
    return (this.check ??= this.dialect && new PackageCheck(plan, this.dialect, this.sources));
  }

  /** Nothing if the result is known to hold together. `result` is absent while conflicts are open. */
  report(plan: Plan, result?: Source): LockReport | undefined {
    const gaps = result ? [...this.staleStamp(result), ...(this.packageCheck(plan)?.gapsIn(result) ?? [])] : [];
    const { left, right, base } = this.sources;
    const isChecked = result !== undefined && this.dialect?.hasProject(result.root) === true;
    const isBlend = !this.areSidesKnown || (!isChecked && bothChanged(left.stream, right.stream, base?.stream));
    return gaps.length > 0 || isBlend ? { gaps, command: this.lock.command.join(' ') } : undefined;
  }

  /** If both sides changed the manifest, neither's hash of it is the merged one's. */
  private staleStamp(result: Source): Violation[] {
    const { stamp, manifest } = this.lock;
    const stampOf = (source?: Source): Entry | undefined =>
      stamp?.reduce<Entry | undefined>((entry, key) => entry?.get(key), source?.root);
    const [own, left, right] = [result, ...SIDES.map((side) => this.sources[side])].map(stampOf);
    if (!own || !left || !right || !bothChanged(left, right, stampOf(this.sources.base))) return [];
    return sameData(own, left) || sameData(own, right)
      ? [gapAt(own, `the hash of ${manifest} is out of date, since both sides changed it`)]
      : [];
  }
}

const bothChanged = (left: Entry, right: Entry, base: Entry | undefined): boolean =>
  !sameData(left, right) && !(base && (sameData(left, base) || sameData(right, base)));
