import { SIDES } from '../core/sides';
import { sameData } from '../data/equality';
import type { Scope } from '../options/scope';
import type { Knowledge } from '../plan/change-log';
import type { Plan, Sources } from '../plan/plan';
import type { Lock } from '../profiles/locks/lock';
import type { Violation } from '../schema/schema';
import type { Entry } from '../syntax/entry';
import { tryFragment, type Source } from '../syntax/source';
import { findConflictMarkers } from '../text/conflict-markers';
import { gapAt } from './gaps';
import { lostUpdates } from './lost-updates';
import { Manifest } from './manifest';
import { nixGaps } from './nix';
import { NPM } from './npm';
import { PackageCheck } from './package-check';
import { PNPM } from './pnpm';
import { presetForRecord } from './records';
import { entryAt, lastDocument, type Dialect } from './tree';
import { yarnGaps } from './yarn';

interface Tool {
  /** Where all that its packages need can be checked. */
  readonly dialect?: Dialect;
  /** Otherwise, where the file contradicts itself. */
  readonly gapsIn?: (result: Entry, sources: Sources) => Violation[];
}

const TOOLS: Readonly<Record<NonNullable<Lock['references']>, Tool>> = {
  npm: { dialect: NPM },
  pnpm: { dialect: PNPM },
  yarn: { gapsIn: yarnGaps },
  nix: { gapsIn: nixGaps },
};

/** What is known of a conflicted file in a working tree. */
export interface MarkedInput {
  /** Where the inputs are the halves of its markers, the sides before git merged them by line. Empty if they are not known. */
  readonly unmerged?: readonly string[];
  /** For a lock file, the text of the manifest beside it, as it is now. */
  readonly manifest?: string;
}

/** Why a merged lock file should be regenerated. */
export interface LockReport {
  /** Where it does not hold together. With any, the merge is not done. None are looked for while conflicts are open. */
  readonly gaps: readonly Violation[];
  /** Regenerates the file, when it is run in the file's folder. */
  readonly command: string;
  /** The name of the manifest, if that has conflicts, or may have some that are also open here. */
  readonly waitsFor?: string;
}

/** What a merge knows and checks because its file is a lock file. */
export class LockFile {
  private readonly tool: Tool;
  private readonly manifest?: Manifest;
  /** Nothing if the manifest was not read. */
  private readonly isManifestSettled?: boolean;
  private check?: PackageCheck;

  /** Nothing unless the profile is that of a lock file. */
  static of(sources: Sources, scope: Scope, { unmerged, manifest }: MarkedInput): LockFile | undefined {
    const lock = scope.profile?.lock;
    if (!lock) return undefined;
    // The halves of a file with markers share the gaps that git's merge made, so they are no precedent.
    const [left, right] = unmerged?.map((text) => tryFragment(text, sources.left.format)) ?? [
      sources.left,
      sources.right,
    ];
    const areKnown = left !== undefined && right !== undefined;
    return new LockFile(
      lock,
      areKnown ? { left, right, base: sources.base } : sources,
      scope,
      areKnown,
      sources,
      manifest,
    );
  }

  private constructor(
    private readonly lock: Lock,
    /** The versions that the result is measured by. */
    private readonly sources: Sources,
    private readonly scope: Scope,
    private readonly areSidesKnown: boolean,
    planned: Sources,
    manifest?: string,
  ) {
    this.tool = lock.references ? TOOLS[lock.references] : {};
    if (manifest === undefined) return;
    const { dialect } = this.tool;
    this.isManifestSettled = !findConflictMarkers(manifest);
    if (dialect && this.isManifestSettled) this.manifest = Manifest.of(manifest, dialect, planned);
  }

  readonly knowledge: Knowledge = {
    before: (conflict) =>
      this.tool.dialect && presetForRecord(conflict, this.tool.dialect, this.scope.at(conflict.path).resolve),
    after: (conflict) => this.manifest?.presetFor(conflict),
  };

  packageCheck(plan: Plan): PackageCheck | undefined {
    const { dialect } = this.tool;
    return (this.check ??= dialect && new PackageCheck(plan, dialect, this.sources));
  }

  warningsFor(plan: Plan): string[] {
    const trees = this.tool.dialect === PNPM ? this.packageCheck(plan)?.trees : undefined;
    return trees ? lostUpdates(plan, trees) : [];
  }

  /** Nothing if the result is known to hold together. `result` is absent while conflicts are open. */
  report(plan: Plan, result?: Source): LockReport | undefined {
    const gaps = result ? this.gapsIn(result, plan) : [];
    const { left, right, base } = this.sources;
    const isChecked = result !== undefined && this.tool.dialect?.hasProject(result.root) === true;
    const isBlend = !this.areSidesKnown || (!isChecked && bothChanged(left.stream, right.stream, base?.stream));
    if (gaps.length === 0 && !isBlend) return undefined;
    const waits = !(this.isManifestSettled ?? result !== undefined);
    return { gaps, command: this.lock.command.join(' '), ...(waits && { waitsFor: this.lock.manifest }) };
  }

  private gapsIn(result: Source, plan: Plan): Violation[] {
    return [
      ...this.earlyDecision(result, plan),
      ...this.staleStamp(result),
      ...(this.manifest?.gapsIn(lastDocument(result), this.sources) ?? []),
      ...(this.packageCheck(plan)?.gapsIn(result) ?? []),
      ...(this.tool.gapsIn?.(result.root, this.sources) ?? []),
    ];
  }

  /** What was decided here may yet be decided otherwise in the manifest. */
  private earlyDecision(result: Source, { changes }: Plan): Violation[] {
    if (!this.tool.dialect || this.isManifestSettled !== false) return [];
    return changes.some(({ isConflict, preset }) => isConflict && preset?.option !== 'profile')
      ? [gapAt(result.root, `${this.lock.manifest} still has conflicts, so the choices here may not agree with it`)]
      : [];
  }

  /** If both sides changed the manifest, neither's hash of it is the merged one's. */
  private staleStamp(result: Source): Violation[] {
    const { stamp, manifest } = this.lock;
    const stampOf = (source?: Source): Entry | undefined => stamp && entryAt(source?.root, stamp);
    const [own, left, right] = [result, ...SIDES.map((side) => this.sources[side])].map(stampOf);
    if (!own || !left || !right || !bothChanged(left, right, stampOf(this.sources.base))) return [];
    return sameData(own, left) || sameData(own, right)
      ? [gapAt(own, `the hash of ${manifest} is out of date, since both sides changed it`)]
      : [];
  }
}

const bothChanged = (left: Entry, right: Entry, base: Entry | undefined): boolean =>
  !sameData(left, right) && !(base && (sameData(left, base) || sameData(right, base)));
