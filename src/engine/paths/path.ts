import type { Entry } from '../syntax/entry';

const BARE_KEY = /^[^\s.[\]"'*#$/\\=\p{C}][^\s.[\]"'*#\\=\p{C}]*$|^\$\w+$/u;
const BARE_VALUE = /^[^\s[\]"\p{C}](?:[^[\]"\p{C}]*[^\s[\]"\p{C}])?$/u;

const DOCUMENT_FIELDS = ['apiVersion', 'kind', 'metadata.name', 'metadata.namespace'];

const bracketed = (value: string): string => (BARE_VALUE.test(value) ? value : JSON.stringify(value));

/** A Kubernetes object's kind, namespace and name. */
export function documentIdentity(document: Entry): string[] | undefined {
  const metadata = document.get('metadata');
  const [kind, namespace, name] = [document.get('kind'), metadata?.get('namespace'), metadata?.get('name')];
  if (!kind?.isScalar || !name?.isScalar) return undefined;
  return namespace?.isScalar ? [kind.value, namespace.value, name.value] : [kind.value, name.value];
}

/** Where an entry stands, written as `spec.containers[name=web].image`. */
export class Path {
  private text?: string;

  private constructor(
    readonly parent: Path | undefined,
    readonly step: 'stream' | 'document' | 'key' | 'item',
    readonly entry: Entry | undefined,
    /** The key, or the index as text. */
    readonly name: string,
    /** For an item, the field that identifies it. For the stream, set if documents must be told apart. */
    private readonly identity?: string,
  ) {}

  static stream(hasSeveralDocuments: boolean): Path {
    return new Path(undefined, 'stream', undefined, '', hasSeveralDocuments ? 'kind' : undefined);
  }

  key(name: string, entry: Entry): Path {
    return new Path(this, 'key', entry, name);
  }

  item(index: number, entry: Entry, identity?: string): Path {
    return new Path(this, this.parent ? 'item' : 'document', entry, String(index), identity);
  }

  child(entry: Entry, identity?: string): Path {
    return entry.parent?.isMap ? this.key(entry.name, entry) : this.item(entry.position, entry, identity);
  }

  /** From the document down. */
  get steps(): Path[] {
    return this.parent ? [...this.parent.steps, this] : [];
  }

  /** What tells this document from the others in its file. Empty for an only document. */
  get documentLabel(): string {
    if (this.parent?.identity === undefined || !this.entry) return '';
    return documentIdentity(this.entry)?.join('/') ?? this.name;
  }

  /** Whether this is a field that pairs its item or document with the other side's. */
  get isIdentity(): boolean {
    let owner = this.parent;
    let field = this.name;
    for (; owner?.step === 'key'; owner = owner.parent) field = `${owner.name}.${field}`;
    if (owner?.step !== 'document') return owner?.identity === field;
    return DOCUMENT_FIELDS.includes(field) && owner.entry !== undefined && documentIdentity(owner.entry) !== undefined;
  }

  toString(): string {
    return this.prefix || '$';
  }

  private get prefix(): string {
    return (this.text ??= this.parent ? this.extend(this.parent.prefix) : '');
  }

  private extend(above: string): string {
    const { name, step, identity } = this;
    if (step === 'document') return this.documentLabel && `[${bracketed(this.documentLabel)}]`;
    if (step === 'key' && !BARE_KEY.test(name)) return `${above}[${JSON.stringify(name)}]`;
    if (step === 'key') return above ? `${above}.${name}` : name;
    const field = identity === undefined ? undefined : fieldOf(this.entry, identity);
    return field ? `${above}[${identity}=${bracketed(field.value)}]` : `${above}[${name}]`;
  }
}

/** An item's scalar field. With dots, as in `metadata.name`, a nested one. */
export function fieldOf(item: Entry | undefined, field: string): Entry | undefined {
  const found =
    item?.get(field) ??
    (field.includes('.') ? field.split('.').reduce((entry, key) => entry?.get(key), item) : undefined);
  return found?.isScalar ? found : undefined;
}

/** The path of any entry, with its items named by their index. */
export const pathOf = (entry: Entry, hasSeveralDocuments: boolean): Path =>
  entry.parent ? pathOf(entry.parent, hasSeveralDocuments).child(entry) : Path.stream(hasSeveralDocuments);
