// A strategy is declared here alone. Options, help and menus follow from it; the settings and the rules schema are tested against it.
import type { ValueDraft } from '../drafts/draft';
import type { Entry } from '../syntax/entry';
import { collect, concat, extreme, newest, sum } from './combine';

interface StrategyRule {
  /** For a button, for what that button did, and for the settings. */
  readonly label: string;
  readonly outcome: string;
  readonly description: string;
  /** It adds values up, so without a base two equal values are not the same as one. */
  readonly accumulates?: boolean;
  /** It takes values of any kind, aliases and different tags too. */
  readonly fitsAnything?: boolean;
  readonly combine: (values: readonly Entry[], base?: Entry) => ValueDraft | undefined;
}

const RULES = {
  newest: {
    label: 'Take newer',
    outcome: 'took the newer',
    description: 'Take the newer of two versions.',
    combine: newest,
  },
  min: {
    label: 'Take smaller',
    outcome: 'took the smaller',
    description: 'Take the smaller number.',
    combine: (values) => extreme(values, -1),
  },
  max: {
    label: 'Take larger',
    outcome: 'took the larger',
    description: 'Take the larger number.',
    combine: (values) => extreme(values, 1),
  },
  sum: { label: 'Add up', outcome: 'added up', description: 'Add the numbers.', accumulates: true, combine: sum },
  concat: {
    label: 'Join',
    outcome: 'joined',
    description: 'Join strings or lists.',
    accumulates: true,
    combine: concat,
  },
  collect: {
    label: 'Collect in a list',
    outcome: 'collected in a list',
    description: 'Put the values in a list.',
    accumulates: true,
    fitsAnything: true,
    combine: collect,
  },
} satisfies Record<string, StrategyRule>;

export type Strategy = keyof typeof RULES;

export const STRATEGY_RULES: Readonly<Record<Strategy, StrategyRule>> = RULES;
export const STRATEGIES = Object.keys(RULES) as readonly Strategy[];

export const isStrategy = (choice: unknown): choice is Strategy => STRATEGIES.includes(choice as Strategy);

export const accumulates = (resolve: unknown): resolve is Strategy =>
  isStrategy(resolve) && STRATEGY_RULES[resolve].accumulates === true;

/** Combines two or more values, the left's first. Gives nothing if the strategy does not fit them. */
export function combine(strategy: Strategy, values: readonly Entry[], base?: Entry): ValueDraft | undefined {
  const rule = STRATEGY_RULES[strategy];
  const fits = rule.fitsAnything ?? values.every((value) => !value.isAlias && value.tag === values[0].tag);
  return fits ? rule.combine(values, base) : undefined;
}
