// Reads what a merge is made of: files, or a git conflict.
import type * as vscode from 'vscode';
import {
  formatsOf,
  KeywiseError,
  mergeInputOf,
  placed,
  presentIn,
  type Decoded,
  type FormatName,
  type MergeOptions,
  type Side,
  type Versions,
} from '../../engine/api';
import {
  fromMarkers,
  NO_BASE_WARNING,
  NOT_IN_CONFLICT,
  readConflict,
  versionsFromMarkers,
  type DecodedVersions,
  type GitConflict,
} from '../../node/git-conflict';
import { isAsMergeEditorStarts, wasEdited } from '../../node/git-edits';
import { sideLabels } from '../../node/git-labels';
import type { EngineThread } from '../engine-thread';
import { formatOf, readText, shownName, unsavedText } from '../workspace/files';
import { gitVersionOf, olderSideOf, repositoryOf } from '../workspace/git';
import type { FilesRequest } from './request';

export interface Input extends Decoded {
  /** What messages call it. */
  readonly name: string;
  readonly format: FormatName;
  /** None for a version that only git has. */
  readonly uri?: vscode.Uri;
  readonly label?: string;
}

export interface Inputs extends Readonly<Record<Side, Input>> {
  readonly base?: Input;
}

export async function loadFiles(
  { left, right, base }: FilesRequest,
  onRead: (uri: vscode.Uri, text: string) => void,
): Promise<Inputs> {
  const uris = presentIn({ left, right, base });
  const read = await Promise.all(
    uris.map(async (uri) => {
      const decoded = await readText(uri);
      onRead(uri, decoded.text);
      // A diff editor's left is often the same file, as git has it.
      const version = gitVersionOf(uri);
      const name = shownName(uri) + (version ? ` (${version})` : '');
      return { ...decoded, uri, name, format: formatOf(uri) };
    }),
  );
  const formats = formatsOf(read);
  const inputs = read.map((input, index) => ({ ...input, format: formats[index] }));
  const sides = { left: inputs[0], right: inputs[1] };
  const older = olderSideOf({ left, right });
  return { ...sides, base: inputs.at(2) ?? (older && sides[older]) };
}

export interface LoadedConflict {
  /** As git's index has them. */
  readonly original?: Inputs;
  /** From the markers in the working file, with a person's edits. */
  readonly marked?: Inputs;
  readonly isEdited: boolean;
  /** The edits are only those that VS Code's merge editor makes by opening. */
  readonly isMergeEditorStart: boolean;
  readonly working?: string;
}

export async function loadConflict(
  file: vscode.Uri,
  engine: EngineThread,
  options: MergeOptions,
): Promise<LoadedConflict> {
  const shown = shownName(file);
  const repository = await repositoryOf(file);
  const { index, markers, working } =
    file.scheme === 'file'
      ? await readConflict(repository, file.fsPath, shown, unsavedText(file))
      : await readMarkersOnly(file);
  const name = (await repository?.nameOf(file.fsPath)) ?? shown;
  const labels: Versions<string> =
    (repository && index ? await sideLabels(repository, name, markers?.labels) : markers?.labels) ?? {};
  const [format] = formatsOf(
    [index?.left, index?.right, markers?.left].map((version) => ({
      name,
      text: version?.text ?? '',
      format: formatOf(file),
    })),
  );

  const named = ({ left, right, base }: DecodedVersions): Inputs => {
    const input = (decoded: Decoded, role: string, label?: string): Input => ({
      ...decoded,
      format,
      label,
      name: `${shown} (${label || role})`,
    });
    const warning = base ? left.warning : placed(NO_BASE_WARNING, { file: shown });
    return {
      left: { ...input(left, 'ours', labels.left), warning },
      right: input(right, 'theirs', labels.right),
      base: base && input(base, 'base'),
    };
  };
  const original = index && named(index);
  const byKeywise = (): Promise<string | undefined> | undefined =>
    original && engine.call('merge', mergeInputOf(original), options).then(({ text }) => text);
  const isComparable = repository !== undefined && index !== undefined && working !== undefined;
  const isEdited = isComparable && (await wasEdited(repository, name, working.text, index, byKeywise));
  return {
    original,
    marked: markers && named(versionsFromMarkers(markers, index, format)),
    isEdited,
    isMergeEditorStart: isEdited && !markers && (await isAsMergeEditorStarts(repository, working.text, index)),
    working: working?.text,
  };
}

async function readMarkersOnly(file: vscode.Uri): Promise<GitConflict> {
  const working = await readText(file);
  const markers = fromMarkers(working);
  if (!markers) throw new KeywiseError('unsupported', NOT_IN_CONFLICT, { file: shownName(file) });
  return { markers, working };
}
