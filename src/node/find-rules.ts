import { existsSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { parseRulesFile, RULES_FILE_NAMES, rulesFor, type Rule } from '../engine/api';
import { readDecoded } from './read-file';

function nearestRulesFile(file: string): string | undefined {
  for (let folder = dirname(file); ; folder = dirname(folder)) {
    const found = RULES_FILE_NAMES.map((name) => join(folder, name)).find((candidate) => existsSync(candidate));
    if (found !== undefined || dirname(folder) === folder) return found;
  }
}

/** The rules for a file: from `rulesFile`, or else from the nearest rules file above it. */
export function findRules(file: string, rulesFile = nearestRulesFile(resolve(file))): Rule[] {
  if (rulesFile === undefined) return [];
  const shownAs = relative('.', rulesFile);
  const stored = parseRulesFile(readDecoded(rulesFile, shownAs).text, shownAs);
  return rulesFor(
    stored,
    relative(dirname(resolve(rulesFile)), resolve(file))
      .split(sep)
      .join('/'),
  );
}
