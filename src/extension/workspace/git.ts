import * as vscode from 'vscode';
import { isJsonOrYaml } from '../../engine/api';
import { Repository } from '../../node/git';
import { unmergedFiles } from '../../node/git-conflict';
import { readStart } from '../../node/read-file';
import { folderOf } from './files';

/** The part of the built-in git extension's API that is used here. */
interface GitApi {
  readonly git: { readonly path: string };
  readonly repositories: readonly { readonly rootUri: vscode.Uri; status(): Promise<void> }[];
}

interface GitExtension {
  readonly enabled: boolean;
  getAPI(version: 1): GitApi;
}

async function gitApi(): Promise<GitApi | undefined> {
  const extension = await vscode.extensions.getExtension<GitExtension>('vscode.git')?.activate();
  return extension?.enabled ? extension.getAPI(1) : undefined;
}

// A repository's own config can make git run programs, so git runs only in a trusted workspace.
async function repositoryAround(folder: vscode.Uri): Promise<Repository | undefined> {
  if (!vscode.workspace.isTrusted || folder.scheme !== 'file') return undefined;
  return Repository.around(folder.fsPath, (await gitApi())?.git.path).catch(() => undefined);
}

export const repositoryOf = (file: vscode.Uri): Promise<Repository | undefined> => repositoryAround(folderOf(file));

/** The conflicted files of every repository in the workspace. */
export async function conflictedFiles(): Promise<Record<'mergeable' | 'others', vscode.Uri[]>> {
  const folders = [
    ...(vscode.workspace.workspaceFolders ?? []).map(({ uri }) => uri),
    ...((await gitApi())?.repositories.map(({ rootUri }) => rootUri) ?? []),
  ];
  const repositories = new Map(
    (await Promise.all(folders.map(repositoryAround))).map((repository) => [repository?.root, repository]),
  );
  const files = { mergeable: [] as vscode.Uri[], others: [] as vscode.Uri[] };
  for (const repository of repositories.values()) {
    for (const name of repository ? (await unmergedFiles(repository)).keys() : []) {
      const uri = vscode.Uri.file(repository?.pathOf(name) ?? name);
      files[isJsonOrYaml(name, () => readStart(uri.fsPath)) ? 'mergeable' : 'others'].push(uri);
    }
  }
  return files;
}

export async function stage(files: readonly vscode.Uri[]): Promise<void> {
  for (const file of files) {
    const repository = await repositoryOf(file);
    await repository?.stage(await repository.nameOf(file.fsPath));
  }
  await Promise.all((await gitApi())?.repositories.map((repository) => repository.status()) ?? []);
}
