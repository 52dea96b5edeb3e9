// What each strategy makes of its values.
import Big from 'big.js';
import { hashData, sameData } from '../data/equality';
import {
  asWritten,
  childrenIn,
  holdsEntries,
  tailOf,
  type Draft,
  type EntryDraft,
  type ValueDraft,
} from '../drafts/draft';
import { fieldOf } from '../paths/path';
import type { Entry } from '../syntax/entry';
import { commentsOf, NO_COMMENTS } from '../syntax/parts';
import { readFragment } from '../syntax/source';
import { Shape } from '../syntax/tape';
import { compareVersionTexts } from './versions';

// The exponent is bounded because a sum is written out in full.
const DECIMAL = /^[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d{1,3})?$/;
const OCTAL = /^[-+]?0\d+$/;

export function newest(values: readonly Entry[]): ValueDraft | undefined {
  return values.every((value) => value.isScalar)
    ? greatest(values, (a, b) => compareVersionTexts(a.value, b.value))
    : undefined;
}

/** The map with the newest `version`. Between two of one version, nothing says which is the newer. */
export function newestRecord(records: readonly Entry[]): ValueDraft | undefined {
  // A remark may follow it, as in `1.2.0(react@18.3.1)`.
  const versionOf = (record: Entry): string => fieldOf(record, 'version')?.value.replace(/\(.*/, '') ?? '';
  return greatest(records, (a, b) => compareVersionTexts(versionOf(a), versionOf(b)));
}

/** The largest number, or with a `direction` of -1 the smallest. */
export function extreme(values: readonly Entry[], direction: 1 | -1): ValueDraft | undefined {
  return values.every(isDecimal) ? greatest(values, (a, b) => decimalOf(a).cmp(decimalOf(b)) * direction) : undefined;
}

export function concat(values: readonly Entry[], base?: Entry): ValueDraft | undefined {
  return values.every((value) => value.isList) ? concatLists(values, base) : concatStrings(values, base);
}

const isDecimal = (entry: Entry): boolean =>
  entry.type === 'number' && DECIMAL.test(entry.value) && !OCTAL.test(entry.value);

const decimalOf = (entry: Entry): Big => new Big(entry.value.replace(/^\+/, ''));

function greatest(
  values: readonly Entry[],
  compare: (a: Entry, b: Entry) => number | undefined,
): ValueDraft | undefined {
  let best = values[0];
  for (const value of values.slice(1)) {
    const order = sameData(value, best) ? 0 : compare(value, best);
    if (order === undefined) return undefined;
    if (order > 0) best = value;
  }
  return { value: best };
}

export function sum(values: readonly Entry[], base?: Entry): ValueDraft | undefined {
  if (![...values, base ?? values[0]].every(isDecimal)) return undefined;
  const total = values.reduce(
    (subtotal, value) => subtotal.plus(decimalOf(value)),
    base ? decimalOf(base).neg() : new Big(0),
  );
  const decimalsIn = (text: string): number => /\.(\d*)$/.exec(text)?.[1].length ?? 0;
  const decimals = values.reduce((most, { value }) => Math.max(most, decimalsIn(value)), decimalsIn(total.toFixed()));
  return { value: readFragment(total.toFixed(decimals), values[0].source.format).root };
}

function concatStrings(values: readonly Entry[], base?: Entry): ValueDraft | undefined {
  if (!values.every((value) => value.type === 'string')) return undefined;
  const texts = values.map(({ value }) => value);
  const shared = base?.type === 'string' && texts.every((text) => text.startsWith(base.value)) ? base.value.length : 0;
  const joined = texts.map((text, index) => (index === 0 ? text : text.slice(shared))).join('');
  const { format } = values[0].source;
  return { value: readFragment(format.writeString(joined, values[0]), format).root };
}

const itemsOf = (list: Entry): Draft[] => childrenIn(asWritten(list)).filter(holdsEntries);

function listOf(list: Entry, items: readonly Draft[]): ValueDraft {
  return { value: list, children: [...items, tailOf(list)] };
}

const firstWithItems = (lists: readonly Entry[]): Entry => lists.find((list) => !list.isEmpty) ?? lists[0];

function concatLists(lists: readonly Entry[], base?: Entry): ValueDraft {
  if (!base?.isList) return listOf(firstWithItems(lists), lists.flatMap(itemsOf));
  const inherited = new ValueSet(base.children());
  const added = lists.slice(1).flatMap((list) => list.children().filter((item) => !inherited.has(item)));
  return listOf(firstWithItems(lists), [...itemsOf(lists[0]), ...added.map(asWritten)]);
}

/** The first list, and then each item of the others that is not there yet. */
export function unite(lists: readonly Entry[]): ValueDraft {
  const seen = new ValueSet(lists[0].children());
  const added = lists.slice(1).flatMap((list) => list.children().filter((item) => seen.add(item)));
  return listOf(firstWithItems(lists), [...itemsOf(lists[0]), ...added.map(asWritten)]);
}

// A list among the values is spread, so that collecting file after file gives one flat list.
export function collect(values: readonly Entry[]): ValueDraft {
  const [first] = values;
  const { format } = first.source;
  const spreads = (value: Entry): boolean => value.isList && value.tag === undefined;
  const asItem = (value: Entry): EntryDraft => {
    const { comment, margin } = commentsOf(value);
    // The first value's comments and anchor stay on the key.
    return {
      type: 'entry',
      value,
      comments: { ...NO_COMMENTS, margin, comment: value === first ? '' : comment },
      properties: { tag: value.tag },
    };
  };
  const items = values.flatMap((value) => (spreads(value) ? itemsOf(value) : [asItem(value)]));
  if (spreads(first) && !first.isEmpty) return listOf(first, items);
  const isShort = values.every((value) => value.isScalar);
  const minified = first.source.text[first.keyEnd] !== ' ' && first.parent?.shape === Shape.Flow;
  const template = format.listModels[isShort && !minified ? 'short' : 'usual'];
  return { value: readFragment(template, format).root, children: items };
}

class ValueSet {
  private readonly byHash = new Map<number, Entry[]>();

  constructor(values: readonly Entry[]) {
    for (const value of values) this.add(value);
  }

  has(value: Entry): boolean {
    return this.byHash.get(hashData(value))?.some((known) => sameData(known, value)) ?? false;
  }

  /** Returns whether the value was new. */
  add(value: Entry): boolean {
    if (this.has(value)) return false;
    this.byHash.set(hashData(value), [...(this.byHash.get(hashData(value)) ?? []), value]);
    return true;
  }
}
