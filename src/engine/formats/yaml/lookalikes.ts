// Files that may pass for YAML, and would then be misread.
import type { Unsupported } from '../../syntax/format';

const LOOKALIKES = [
  {
    // One `%TAG` line serves all documents, and `stripped` may follow an anchor.
    opening: /^(?:%YAML .*\n)?(?:%TAG !u! tag:unity3d\.com,|--- !u!\d+ &-?\d+)/,
    reason: "this is a Unity scene, prefab or asset, which Keywise does not read; Unity's UnityYAMLMerge merges those",
  },
  {
    // Its fields have no colons, so a package reads as one long string.
    opening: /^(?:#.*\n)?# yarn lockfile v1\n/,
    reason:
      'this is a lock file of Yarn 1, which is not YAML; "yarn install" settles the conflicts that git leaves in it',
  },
];

export function recognizeLookalike(text: string): Unsupported | undefined {
  const found = LOOKALIKES.find(({ opening }) => opening.test(text));
  return found && { offset: 0, reason: found.reason };
}
