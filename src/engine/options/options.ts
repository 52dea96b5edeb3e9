import { KeywiseError } from '../core/errors';
import { FORMAT_CHOICES, isFormatName } from '../formats/formats';
import { parsePattern } from '../paths/pattern';
import type { FormatName } from '../syntax/format';

export const STRATEGIES = ['newest', 'min', 'max', 'sum', 'concat', 'collect'] as const;
export type Strategy = (typeof STRATEGIES)[number];

export const OPTION_VALUES = {
  resolve: ['none', 'left', 'right', ...STRATEGIES],
  lists: ['auto', 'replace', 'append', 'union', 'index'],
  keys: ['union', 'intersection', 'difference', 'symmetric', 'left'],
  nulls: ['keep', 'delete', 'ignore'],
} as const;

type ValueOf<Name extends keyof typeof OPTION_VALUES> = (typeof OPTION_VALUES)[Name][number];

/** The options that can differ from key to key. */
export interface KeyOptions {
  /** Settles the conflicts that it fits. */
  readonly resolve?: ValueOf<'resolve'>;
  readonly lists?: ValueOf<'lists'> | `key:${string}`;
  /** Which keys the result has. Only without a base. */
  readonly keys?: ValueOf<'keys'>;
  /** Values are taken whole, not merged inside. */
  readonly shallow?: boolean;
  /** What a null on the right does. */
  readonly nulls?: ValueOf<'nulls'>;
  /** Values of different types stay in conflict, whatever `resolve` says. */
  readonly strictTypes?: boolean;
}

export interface Rule extends KeyOptions {
  /** A path pattern. The rule holds there and below; without one, everywhere. */
  readonly path?: string;
}

/** A conflict's values as plain data. A version that lacks the key gives `undefined`. */
export interface ConflictValues {
  readonly left: unknown;
  readonly right: unknown;
  readonly base: unknown;
}

/** Returns the value for the result, or `undefined` to leave the conflict open. */
export type Resolver = (path: string, values: ConflictValues) => unknown;

export interface MergeOptions extends Omit<KeyOptions, 'resolve'> {
  readonly resolve?: KeyOptions['resolve'] | Resolver;
  /** Path patterns: only these keys reach the result. */
  readonly pick?: readonly string[];
  /** Path patterns: these keys do not reach the result. */
  readonly omit?: readonly string[];
  /** A JSON Schema that the result must satisfy. */
  readonly schema?: object | boolean;
  /** The last rule that matches wins, and any rule wins over the options beside it. */
  readonly rules?: readonly Rule[];
  /** The result's format, where it is not the left's. */
  readonly outputFormat?: FormatName;
}

export const KEY_OPTIONS = ['resolve', 'lists', 'keys', 'shallow', 'nulls', 'strictTypes'] as const;

/** Why a value is wrong for an option, if it is. */
export function optionProblem(name: string, value: unknown): string | undefined {
  const wrong = (expected: string): string => `${name} must be ${expected}, not ${JSON.stringify(value)}`;
  switch (name) {
    case 'resolve':
    case 'lists':
    case 'keys':
    case 'nulls': {
      const allowed: readonly unknown[] = OPTION_VALUES[name];
      if (allowed.includes(value) || (name === 'lists' && typeof value === 'string' && /^key:./.test(value)))
        return undefined;
      return wrong(`one of ${allowed.join(', ')}${name === 'lists' ? ', key:FIELD' : ''}`);
    }
    case 'shallow':
    case 'strictTypes':
      return typeof value === 'boolean' ? undefined : wrong('true or false');
    case 'path':
      return typeof value === 'string' ? patternProblem(value) : wrong('a path pattern');
    case 'pick':
    case 'omit':
      if (!Array.isArray(value) || !value.every((item) => typeof item === 'string'))
        return wrong('a list of path patterns');
      return value.map(patternProblem).find(Boolean);
    case 'schema':
      return typeof value === 'boolean' || (typeof value === 'object' && value !== null)
        ? undefined
        : wrong('a JSON Schema object');
    case 'outputFormat':
      return isFormatName(value) ? undefined : wrong(FORMAT_CHOICES);
    case 'rules':
      return Array.isArray(value)
        ? value.map((rule: Rule) => firstProblem(rule, ['path', ...KEY_OPTIONS])).find(Boolean)
        : wrong('a list');
    default:
      return `there is no option named ${JSON.stringify(name)}`;
  }
}

function patternProblem(pattern: string): string | undefined {
  try {
    parsePattern(pattern);
    return undefined;
  } catch (error) {
    if (error instanceof KeywiseError) return error.reason;
    throw error;
  }
}

function firstProblem(options: object, allowed?: readonly string[]): string | undefined {
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined || (!allowed && name === 'resolve' && typeof value === 'function')) continue;
    const problem =
      allowed && !allowed.includes(name)
        ? `a rule has no option named ${JSON.stringify(name)}`
        : optionProblem(name, value);
    if (problem) return problem;
  }
  return undefined;
}

export function checkOptions(options: MergeOptions, hasBase: boolean): void {
  const problem = Object(options) === options ? firstProblem(options) : 'the options must be an object';
  if (problem) throw new KeywiseError('option', problem);
  if (hasBase && (options.keys ?? 'union') !== 'union') {
    throw new KeywiseError(
      'option',
      `keys: ${options.keys} needs a merge without a base, because a base already says which keys stay`,
    );
  }
}
