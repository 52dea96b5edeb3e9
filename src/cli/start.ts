// Git starts the driver anew for every file, and compiling the command is much of what a small merge costs. So the build
// stores V8's bytecode beside it. V8 ignores that unless it is of its own version, and then compiles as usual.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';

const filename = join(__dirname, 'command.js');
const cache = join(__dirname, 'command.cache');

/** The build takes the bytecode from this, once a merge has run. */
export const script = new Script(readFileSync(filename, 'utf8'), {
  filename,
  cachedData: existsSync(cache) ? readFileSync(cache) : undefined,
});

(script.runInThisContext() as (load: NodeJS.Require) => void)(require);
