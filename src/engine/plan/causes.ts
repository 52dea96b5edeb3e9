import type { ValueType } from '../syntax/entry';
import type { Change } from '../slots/change';
import { RivalOrders } from '../slots/rival-orders';
import { LoneSlot, type Objection } from '../slots/lone-slot';

const TYPE_NAMES: Readonly<Record<ValueType, string>> = {
  map: 'a map',
  list: 'a list',
  alias: 'an alias',
  string: 'a string',
  number: 'a number',
  boolean: 'a boolean',
  null: 'null',
};

const OBJECTIONS: Readonly<Record<Objection, string>> = {
  changed: 'changed it',
  renamed: 'renamed it',
  aliased: 'uses its anchor',
  commented: 'changed its comments',
};

/** Why a conflict is one, or what an automatic change did, in plain words. */
export function causeOf({ kind, by, subject }: Change): string {
  const [left, right] = [subject.entries?.left?.at(0), subject.entries?.right?.at(0)];
  const deletion = OBJECTIONS[(subject instanceof LoneSlot ? subject.objection : undefined) ?? 'changed'];
  if (subject instanceof RivalOrders) return `left has the order ${subject.describe().join('; right has ')}`;
  switch (kind) {
    case 'value':
      return left?.isList ? 'the lists differ' : 'the values differ';
    case 'type':
      return `left has ${TYPE_NAMES[left?.type ?? 'null']}, right has ${TYPE_NAMES[right?.type ?? 'null']}`;
    case 'both-changed':
      return 'both changed';
    case 'both-added':
      return 'both added it, with different values';
    case 'both-inserted':
      return 'both inserted different items here';
    case 'both-renamed':
      return `left renamed it to ${left?.name}, right to ${right?.name}`;
    case 'left-deleted':
      return `left deleted it, right ${deletion}`;
    case 'right-deleted':
      return `left ${deletion}, right deleted it`;
    case 'comment':
      return 'both changed the comment';
    case 'left-only':
      return 'only left has it';
    case 'excluded':
      return 'left out';
    case 'by-line':
      return 'merged by line, as git would';
    case 'moved':
      return `${by} changed the order`;
    case 'commented':
      return `${by} changed its comments`;
    case 'formatted':
      return `${by} changed its layout`;
    default:
      return `${by} ${kind} it`;
  }
}
