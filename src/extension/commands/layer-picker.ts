import * as vscode from 'vscode';
import { plural } from '../../engine/api';
import { cancel, inert, isCancellation } from '../messages';
import { shownName } from '../workspace/files';
import { pickFiles } from './file-picker';

interface Item extends vscode.QuickPickItem {
  readonly role: 'layer' | 'add' | 'merge';
  readonly index?: number;
}

const button = (icon: string, tooltip: string): vscode.QuickInputButton => ({
  iconPath: new vscode.ThemeIcon(icon),
  tooltip,
});

function itemsFor(layers: readonly vscode.Uri[], buttons: readonly vscode.QuickInputButton[]): Item[] {
  const placeOf = (index: number): string => {
    if (index === 0) return 'bottom layer: gives the layout';
    return index === layers.length - 1 ? 'top layer: wins' : '';
  };
  return [
    ...(layers.length > 1
      ? [{ role: 'merge', label: `$(check) Merge these ${plural(layers.length, 'layer')}`, alwaysShow: true } as const]
      : []),
    { role: 'add', label: '$(add) Add a file…', alwaysShow: true },
    { role: 'layer', label: 'in order', kind: vscode.QuickPickItemKind.Separator },
    ...layers.map((uri, index): Item => ({
      role: 'layer',
      index,
      label: `${index + 1}. ${inert(shownName(uri))}`,
      description: placeOf(index),
      buttons,
    })),
  ];
}

/** Shows the layers for reordering, in place, until a person asks to add one or to merge. */
function arrange(layers: vscode.Uri[]): Promise<Item['role'] | undefined> {
  const [up, down, remove] = [
    button('arrow-up', 'Move up'),
    button('arrow-down', 'Move down'),
    button('close', 'Remove'),
  ];
  const picker = vscode.window.createQuickPick<Item>();
  picker.title = 'Merge layers: later files win';
  picker.placeholder = 'Enter on a file moves it down';
  picker.items = itemsFor(layers, [up, down, remove]);
  const move = (from: number, to: number | undefined): void => {
    const [moved] = layers.splice(from, 1);
    const place = to === undefined ? undefined : (to + layers.length + 1) % (layers.length + 1);
    if (place !== undefined) layers.splice(place, 0, moved);
    picker.items = itemsFor(layers, [up, down, remove]);
    picker.activeItems = picker.items.filter(({ index }) => index !== undefined && index === place);
  };
  return new Promise<Item['role'] | undefined>((resolve) => {
    picker.onDidTriggerItemButton(({ item: { index = 0 }, button: pressed }) =>
      move(index, pressed === remove ? undefined : index + (pressed === up ? -1 : 1)),
    );
    picker.onDidAccept(() => {
      const item = picker.selectedItems.at(0);
      if (item?.index !== undefined) move(item.index, item.index + 1);
      else if (item) resolve(item.role);
    });
    picker.onDidHide(() => resolve(undefined));
    picker.show();
  }).finally(() => picker.dispose());
}

export async function pickLayers(initial: readonly vscode.Uri[]): Promise<vscode.Uri[]> {
  let layers = [...initial];
  while (layers.length < 2) {
    const title = layers.length === 0 ? 'Merge layers: the bottom layer' : 'Merge layers: the next layer';
    layers = layers.concat(await pickFiles(title, layers, true));
  }
  while (((await arrange(layers)) ?? cancel()) === 'add') {
    const added = await pickFiles('Merge layers: add a layer', layers, true).catch((error: unknown) =>
      isCancellation(error) ? [] : Promise.reject(error as Error),
    );
    layers = layers.concat(added);
  }
  return layers;
}
