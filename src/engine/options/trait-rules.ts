import { fitsWildcard } from '../core/wildcard';
import { ITEM_TRAITS, TRAITS, type Traits } from '../match/traits/traits';
import type { Path } from '../paths/path';
import { namesExactly, parsePattern, type Pattern } from '../paths/pattern';

const NO_ITEM_TRAITS: Traits = Object.fromEntries([...ITEM_TRAITS, 'why'].map((name) => [name, undefined]));

/** What is left of a list's traits once a person has said how lists are merged. */
export const withoutItemTraits = (traits: Traits): Traits => ({
  whole: traits.whole,
  generated: traits.generated,
  omitEmpty: traits.omitEmpty,
  exclusive: traits.exclusive,
  replaceTag: traits.replaceTag,
  removeTag: traits.removeTag,
});

/** The traits that one rule gives, and where. */
export class TraitRule {
  readonly traits: Traits;
  private readonly pattern: Pattern;

  constructor(rule: Traits & { readonly path?: string }) {
    this.traits = Object.fromEntries(TRAITS.flatMap((name) => (rule[name] === undefined ? [] : [[name, rule[name]]])));
    this.pattern = parsePattern(rule.path ?? '**');
  }

  appliesAt(path: Path): boolean {
    if (!namesExactly(this.pattern, path)) return false;
    const { unlessBeside } = this.traits;
    const holder = path.entry?.parent;
    return (
      !unlessBeside ||
      !holder?.isMap ||
      !holder.names().some((name) => unlessBeside.some((key) => fitsWildcard(key, name)))
    );
  }

  /** Whether it makes each entry of this collection, or each that a wildcard fits, one value. */
  makesRecordsIn(path: Path): boolean {
    const { pattern, traits } = this;
    const last = pattern.at(-1)?.type;
    return (
      traits.whole === true && (last === 'any' || last === 'keyLike') && namesExactly(pattern, path, pattern.length - 1)
    );
  }

  over(earlier: Traits | undefined): Traits {
    const { traits } = this;
    if (!earlier) return traits;
    return { ...earlier, ...((traits.identity ?? traits.items) && NO_ITEM_TRAITS), ...traits };
  }
}

export const hasTraits = (rule: Traits): boolean => TRAITS.some((name) => rule[name] !== undefined);
