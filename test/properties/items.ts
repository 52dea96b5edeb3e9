// Generates files whose items carry a hidden serial number through every edit, so that the right merge is known.
import fc from 'fast-check';
import * as YAML from 'yaml';

/** How a section holds its items. `ports` are told apart by two fields, and `branches` are Azure's if and else. */
const KINDS = ['keys', 'named', 'ids', 'plain', 'ports', 'scalars', 'branches', 'documents'];
const FIELDS = ['f0', 'f1', 'f2', 'f3'];
const HAS_NAMES = ['keys', 'named', 'ids', 'branches', 'documents'];

const edit = fc.record({
  op: fc.constantFrom(
    'change',
    'change',
    'count',
    'extend',
    'delete',
    'insert',
    'twin',
    'move',
    'rename',
    'transfer',
    'wrap',
  ),
  section: fc.constantFrom(0, 0, 0, 1),
  at: fc.oneof(fc.constant(1), fc.nat(5)),
  to: fc.nat(6),
});

export const histories = fc
  .record({
    kind: fc.constantFrom(...KINDS),
    isJson: fc.boolean(),
    // Values come from a pool of two, so that most items are near twins.
    rows: fc.uniqueArray(fc.nat(15), { minLength: 3, maxLength: 7 }),
    edits: fc.tuple(fc.array(edit, { maxLength: 3 }), fc.array(edit, { maxLength: 3 })),
  })
  .map(({ kind, isJson, rows, edits }) => {
    let serial = 0;
    const word = () =>
      [...(++serial * 7919 + 50_000).toString(26)]
        .map((digit) => String.fromCharCode(97 + parseInt(digit, 26)))
        .join('');
    const newItem = (fields) => {
      const name = word();
      return { serial, name, fields: kind === 'scalars' ? {} : fields };
    };
    const items = rows.map((row) =>
      newItem({
        ...Object.fromEntries(FIELDS.map((field, bit) => [field, ['red', 'blue'][(row >> bit) & 1]])),
        count: 10,
      }),
    );
    const split = kind === 'documents' ? items.length : Math.ceil(items.length * 0.6);
    const base = [items.slice(0, split), items.slice(split)].map((own) => ({ items: own }));
    const [left, right] = edits.map((own, side) => {
      const sections = structuredClone(base);
      const done = new Set();
      for (const step of own) apply(sections, step, { kind, word, newItem, side, done });
      return sections;
    });
    const format = isJson && kind !== 'branches' && kind !== 'documents' ? 'json' : 'yaml';
    return { kind, format, base, left, right };
  });

/** Leaves out only what nobody could follow: an item that is changed beyond recognition, or swapped for its twin. */
function apply(sections, { op, section: index, at, to }, { kind, word, newItem, side, done }) {
  const section = sections[kind === 'documents' ? 0 : index];
  const { items } = section;
  const item = items[at % items.length];
  if (op === 'wrap') section.isWrapped = kind !== 'documents';
  if (op === 'insert') {
    items.splice(to, 0, { ...newItem({ f0: word(), f1: word(), f2: word() }), isSpent: true });
    section.isReordered = true;
  }
  if (!item || item.isSpent || op === 'wrap' || op === 'insert') return;
  const hasFields = kind !== 'scalars';
  if (op === 'twin' && hasFields && done.size === 0) {
    items.splice(to, 0, { ...newItem({ ...item.fields, f3: word() }), isSpent: true });
    section.isReordered = true;
    done.add(op);
  }
  // Without a name, an item that is both edited and taken to another section is to that section a twin.
  const isDisguised = kind === 'plain' && (op === 'transfer' ? item.edits > 0 : item.isTransferred && op !== 'move');
  if (isDisguised && done.size > Number(op !== 'transfer')) return;
  // Two of them that both lose what told them apart could be either.
  if (kind === 'plain' && op === 'change' && sections.some((own) => own.items.some((other) => other.isChanged))) return;
  item.isChanged ||= op === 'change';
  item.isTransferred ||= op === 'transfer';
  if (op === 'change' && hasFields) item.fields[FIELDS[to % FIELDS.length]] = word();
  if (op === 'count' && hasFields) item.fields.count += side + 1;
  if (op === 'extend' && hasFields) item.fields[word()] = word();
  if (op === 'rename' && hasFields && HAS_NAMES.includes(kind)) item.name = to % 2 ? `${item.name}-${word()}` : word();
  const isLastDocument = kind === 'documents' && items.length <= 2;
  const leaves =
    op === 'move' ||
    (!done.has('twin') &&
      !isLastDocument &&
      (op === 'delete' || (op === 'transfer' && hasFields && kind !== 'documents')));
  if (leaves) items.splice(items.indexOf(item), 1);
  if (leaves && op !== 'delete') {
    const target = op === 'move' ? section : sections[1 - index];
    target.items.splice(to, 0, item);
    target.isReordered = true;
  }
  if (leaves) done.add(`${op} ${item.serial}`);
  if (isDisguised) done.add('twin');
  if (op !== 'move') item.isSpent = (item.edits = (item.edits ?? 0) + 1) >= 2;
}

export const SECTIONS = ['first', 'second'];

/** An item as data. A branch is two entries. */
function entriesOf(kind, { serial, name, fields }) {
  const { f0, ...others } = fields;
  return {
    keys: [[name, fields]],
    named: [{ name, ...fields }],
    ids: [{ name, id: `u${serial}`, ...fields }],
    plain: [fields],
    ports: [{ port: serial >> 1, protocol: ['TCP', 'UDP'][serial & 1], ...fields }],
    scalars: [name],
    branches: [
      [`\${{ if ${name} }}`, { f0, own: `s${serial}` }],
      ['${{ else }}', others],
    ],
    documents: [{ kind: 'Thing', metadata: { name }, spec: fields }],
  }[kind];
}

export function printSections({ kind, format }, sections) {
  const entriesIn = ({ items }) => items.flatMap((item) => entriesOf(kind, item));
  if (kind === 'documents')
    return entriesIn(sections[0])
      .map((document) => `---\n${YAML.stringify(document)}`)
      .join('');
  const document = new YAML.Document({}, { aliasDuplicateObjects: false });
  sections.forEach((section, index) => {
    const isMap = kind === 'keys' || kind === 'branches';
    const node = document.createNode(isMap ? {} : entriesIn(section), { aliasDuplicateObjects: false });
    if (isMap) node.items = entriesIn(section).map(([key, value]) => document.createPair(key, value));
    document.setIn(section.isWrapped ? [`around${index}`, SECTIONS[index]] : [SECTIONS[index]], node);
  });
  return format === 'json' ? `${JSON.stringify(document.toJS(), undefined, 2)}\n` : document.toString();
}
