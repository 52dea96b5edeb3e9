import * as vscode from 'vscode';
import { otherSide, presentIn, type MergeOptions, type Rule } from '../../engine/api';
import type { Notice } from '../../session/protocol';
import type { EngineThread } from '../engine-thread';
import { ask } from '../messages';
import { shownName } from '../workspace/files';
import { completeOptions, optionsFor, type ChosenOptions } from '../workspace/options';
import { Snapshots } from '../workspace/snapshots';
import { loadConflict, loadFiles, type Inputs } from './load';
import type { ConflictRequest, MergeRequest } from './request';
import type { Setup } from './stored-merge';

export interface Prepared {
  /** With the sides as they are shown. */
  readonly inputs: Inputs;
  readonly options: MergeOptions;
}

/** Holds a merge's inputs as they were read, so that a new option or a swap does not read them again. */
export class Loader {
  snapshots = new Snapshots();
  notices: Notice[] = [];
  /** Where each name that an error may give leads. */
  readonly files = new Map<string, vscode.Uri>();
  /** The options of the last attempt, also if it failed. */
  chosen: ChosenOptions = {};
  /** The manifest that a lock file was merged with. */
  manifest?: vscode.Uri;
  private inputs?: Inputs;
  private doubt?: { readonly question: string; readonly detail: string };

  constructor(
    private readonly request: MergeRequest,
    private readonly engine: EngineThread,
  ) {}

  /** The file whose folder has the rules and settings. */
  anchor({ swapped }: Setup): vscode.Uri {
    const { request } = this;
    if ('conflicted' in request) return request.conflicted;
    return swapped ? request.right : request.left;
  }

  forget(): void {
    this.inputs = undefined;
    this.snapshots = new Snapshots();
  }

  async prepare(setup: Setup): Promise<Prepared> {
    const read = (this.inputs ??= await this.read(setup));
    // An option could hide a difference.
    if ('isComparison' in this.request && this.request.isComparison)
      return { inputs: { ...read, base: read.left }, options: {} };
    const inputs = setup.swapped ? { ...read, left: read.right, right: read.left } : read;
    this.chosen = optionsFor(this.anchor(setup), read.base !== undefined, setup.options);
    const options = await completeOptions(this.anchor(setup), this.chosen, this.remember);
    return { inputs, options: { ...options, rules: options.rules?.map((rule) => this.oriented(rule, setup)) } };
  }

  /** A rule for a git conflict speaks of git's sides, also while they are shown swapped. This turns it either way. */
  oriented(rule: Rule, { swapped }: Setup): Rule {
    const { resolve } = rule;
    const isTurned = swapped && 'conflicted' in this.request && (resolve === 'left' || resolve === 'right');
    return isTurned ? { ...rule, resolve: otherSide(resolve) } : rule;
  }

  /** If a person's edits to a conflicted file are not in the inputs, asks whether to go on. They may be this merge's own result. */
  async confirm(areOwnEdits: boolean): Promise<void> {
    if (this.doubt && !areOwnEdits) await ask(this.doubt.question, this.doubt.detail, 'Merge Afresh');
    this.doubt = undefined;
  }

  private readonly remember = (uri: vscode.Uri, text: string): void => {
    this.snapshots.remember(uri, text);
    this.files.set(shownName(uri), uri);
  };

  private async read(setup: Setup): Promise<Inputs> {
    const { request } = this;
    this.notices = [];
    this.doubt = undefined;
    try {
      const inputs =
        'conflicted' in request ? await this.readConflict(request, setup) : await loadFiles(request, this.remember);
      for (const { name, uri } of presentIn(inputs)) if (uri) this.files.set(name, uri);
      return inputs;
    } finally {
      // Also the output, and a file that could not be read: when that changes, it is worth another try.
      for (const uri of Object.values(request)) if (uri instanceof vscode.Uri) await this.snapshots.rememberAsItIs(uri);
    }
  }

  private async readConflict({ conflicted }: ConflictRequest, setup: Setup): Promise<Inputs> {
    const options = await completeOptions(conflicted, optionsFor(conflicted, true, setup.options), this.remember);
    const { original, marked, isEdited, misfit, isMergeEditorStart, working, manifest } = await loadConflict(
      conflicted,
      this.engine,
      options,
    );
    if (working !== undefined) this.remember(conflicted, working);
    this.manifest = manifest?.uri;
    if (manifest) this.remember(manifest.uri, manifest.text);
    const name = shownName(conflicted);
    if (marked && isEdited)
      this.notices.push({ severity: 'info', text: `You had edited ${name} since the conflict. Your edits are kept.` });
    if (marked) return marked;
    if (isEdited && !isMergeEditorStart) {
      const why = misfit ? `${misfit[0].toUpperCase()}${misfit.slice(1)}.` : 'It has no conflict markers left.';
      this.doubt = {
        question: `${name} was edited since the conflict.`,
        detail: `${why} Keywise can merge git's versions afresh; saving that replaces the edits.`,
      };
    }
    if (!original) throw new Error('a conflict has versions in the index or markers');
    return original;
  }
}
