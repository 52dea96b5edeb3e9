// Unity writes a dialect of YAML: one `%TAG` line serves all documents, and `stripped` may follow an anchor.
import type { Unsupported } from '../../syntax/format';

const UNITY_OPENING = /^(?:%YAML .*\n)?(?:%TAG !u! tag:unity3d\.com,|--- !u!\d+ &-?\d+)/;

export const recognizeUnity = (text: string): Unsupported | undefined =>
  UNITY_OPENING.test(text)
    ? {
        offset: 0,
        reason:
          "this is a Unity scene, prefab or asset, which Keywise does not read; Unity's UnityYAMLMerge merges those",
      }
    : undefined;
