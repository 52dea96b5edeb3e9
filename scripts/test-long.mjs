// The long run of the property tests: over twenty times the usual number of generated merges, in two halves at once.
import { spawn } from 'node:child_process';
import { once } from 'node:events';

const seed = Number(process.env.KEYWISE_SEED ?? Date.now() % 1_000_000);
console.log(`Seeds ${seed} and ${seed + 1}. To repeat this run, set KEYWISE_SEED=${seed}.`);
const halves = [seed, seed + 1].map((own) => {
  const env = { KEYWISE_RUNS: '6500', ...process.env, KEYWISE_SEED: String(own) };
  return once(
    spawn(
      process.execPath,
      [
        'node_modules/vitest/vitest.mjs',
        'run',
        ...['merge', 'items', 'traits', 'shortcuts'].map((name) => `test/properties/${name}`),
      ],
      {
        env,
        stdio: 'inherit',
      },
    ),
    'exit',
  );
});
process.exitCode = (await Promise.all(halves)).some(([status]) => status !== 0) ? 1 : 0;
