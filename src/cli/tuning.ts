/** Below this, V8 optimizes little, and loading `node:v8` would cost more than it saves. */
const LARGE = 500_000;

/**
 * On a large file, the V8 of Node 20 spends as long optimizing as the merge takes, and mostly finishes too late.
 * With less inlining, the process needs a fifth less processor time. Later versions have another compiler for this.
 */
export function tuneFor(inputs: readonly { readonly text: string }[]): void {
  if (process.versions.v8.startsWith('11.') && inputs.some(({ text }) => text.length > LARGE))
    process.getBuiltinModule('node:v8').setFlagsFromString('--max-inlined-bytecode-size-cumulative=150');
}
