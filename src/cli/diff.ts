import { checkGuesses, diffText, type Difference, type DiffResult } from '../engine/api';
import { EXIT, type Invocation } from './arguments';
import { readFiles, warningsOf } from './files';
import { painter, print, printJson, reportWarnings } from './terminal';

export function diff({ files, flags }: Invocation): number {
  const [left, right] = readFiles(files, flags);
  checkGuesses([left, right], 'utf-8');
  const result = diffText(left, right);
  reportWarnings([...warningsOf([left, right]), ...result.warnings]);
  if (flags.json) printJson(asJson(result));
  else print(asText(result, left.name, right.name));
  return result.relation === 'equal' ? EXIT.done : EXIT.conflicts;
}

// Values are spliced in as text, because JavaScript's numbers would round large ones.
function asJson({ relation, differences }: DiffResult): string {
  const lineOf = ({ path, kind, left, right }: Difference): string => {
    const values = [
      left && `"left": ${left.json}, "leftLine": ${left.line}`,
      right && `"right": ${right.json}, "rightLine": ${right.line}`,
    ];
    return `\n    { "path": ${JSON.stringify(path)}, "kind": "${kind}", ${values.filter(Boolean).join(', ')} }`;
  };
  return `{\n  "relation": "${relation}",\n  "differences": [${differences.map(lineOf).join(',')}${differences.length > 0 ? '\n  ' : ''}]\n}`;
}

function asText({ relation, differences }: DiffResult, leftName: string, rightName: string): string {
  const paint = painter();
  const lines = differences.map(({ path, left, right }) => {
    if (left && right) return paint(`~ ${path}: ${left.summary} -> ${right.summary}`, 'yellow');
    return left ? paint(`- ${path}: ${left.summary}`, 'red') : paint(`+ ${path}: ${right?.summary}`, 'green');
  });
  if (relation === 'subset') lines.push(paint(`${leftName} is a subset of ${rightName}`));
  if (relation === 'superset') lines.push(paint(`${rightName} is a subset of ${leftName}`));
  return lines.map((line) => `${line}\n`).join('');
}
