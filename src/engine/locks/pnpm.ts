// pnpm-lock.yaml: a package's key is its name and version, and each need names the very key that it was resolved to.
import { fieldsOf, type Entry, type Fields } from '../syntax/entry';
import { isInRange } from './ranges';
import { flagsIn, textOf, type Dialect, type Need, type NeedKind, type Package } from './tree';

const FLAGS = ['dev', 'optional'];
const CATALOG = 'catalog:';
/** `/name/1.0.0_peers` in version 5, `/name@1.0.0(peers)` in 6, and `name@1.0.0(peers)` in 9. */
const KEY = /^\/?((?:@[^/]+\/)?[^/@]+)[/@](.*)$/;

const NEED_FIELDS: readonly (readonly [string, NeedKind])[] = [
  ['dependencies', 'prod'],
  ['optionalDependencies', 'optional'],
  ['devDependencies', 'dev'],
];

const PRECEDENCE = ['optionalDependencies', 'dependencies', 'devDependencies'];

// Version 9 keeps what a package is under `packages`, and what it needs under `snapshots`. Both may have the same key.
const inPackages = (key: string): string => `packages ${key}`;
export const withoutPeers = (reference: string): string => reference.replace(/\(.*|(?<=^\d[^_]*)_.*/, '');
const isPlainVersion = (reference: string): boolean => /^\d+\.\d+\.\d+/.test(reference);

const LINK = 'link:';
const inImporters = (folder: string): string => `importers ${folder}`;

function folderAt(from: string, link: string): string {
  const steps: string[] = [];
  for (const step of `${from}/${link}`.split('/')) {
    if (step === '..' && steps.length > 0 && steps.at(-1) !== '..') steps.pop();
    else if (step !== '.' && step !== '') steps.push(step);
  }
  return steps.join('/') || '.';
}

/** `folder` is given for a project. Of its links, those to a workspace lead to another project. */
function needsIn(fields: Fields, folder?: string): Need[] {
  const needs: Need[] = [];
  for (const [field, kind] of NEED_FIELDS) {
    for (const [name, use] of fields.has(field) ? fieldsOf(fields.get(field)) : []) {
      const reference = textOf(use) ?? textOf(use.get('version')) ?? '';
      const spec = textOf(use.get('specifier') ?? fields.get('specifiers')?.get(name)) ?? reference;
      if (!reference.startsWith(LINK)) needs.push({ name, spec, kind, reference });
      else if (folder !== undefined && spec.startsWith('workspace:'))
        needs.push({ name, spec, kind, reference: inImporters(folderAt(folder, reference.slice(LINK.length))) });
    }
  }
  return needs;
}

function recordOf(key: string, entry: Entry, fields: Fields): Package {
  const [, name = entry.name, rest = '']: (string | undefined)[] = KEY.exec(entry.name) ?? [];
  const hash = textOf(fields.get('resolution')?.get('integrity'));
  return { key, name, version: withoutPeers(rest), identity: key, hash, needs: needsIn(fields), entry };
}

const find: Dialect['find'] = (packages, _, { name, reference = '' }) =>
  packages.get(`${name}@${reference}`) ??
  packages.get(`/${name}@${reference}`) ??
  packages.get(`/${name}/${reference}`) ??
  packages.get(reference);

/** A package must get the project's own version of a peer, or the project runs with two. */
function peerNeeds(packages: ReadonlyMap<string, Package>, project: Package): Need[] {
  const own = new Map(project.needs.map((need) => [need.name, need]));
  return project.needs.flatMap((need) => {
    const found = find(packages, project, need);
    const described = found && (packages.get(inPackages(withoutPeers(found.key))) ?? found);
    const peers = fieldsOf(described?.entry?.get('peerDependencies'));
    return (found?.needs ?? []).flatMap(({ name, spec }) => {
      const provided = peers.has(name) ? own.get(name) : undefined;
      return provided ? { ...provided, spec: withoutPeers(spec), askedBy: need.name } : [];
    });
  });
}

function read(document: Entry): Map<string, Package> {
  const top = fieldsOf(document);
  const isSplit = top.has('snapshots');
  const packages = new Map<string, Package>();
  for (const [key, entry] of isSplit ? fieldsOf(top.get('packages')) : [])
    packages.set(inPackages(key), recordOf(inPackages(key), entry, fieldsOf(entry)));
  for (const [key, entry] of fieldsOf(top.get(isSplit ? 'snapshots' : 'packages'))) {
    const fields = fieldsOf(entry);
    const record = recordOf(key, entry, fields);
    const reference = inPackages(withoutPeers(key));
    const description: Need[] = isSplit ? [{ name: record.name, spec: record.version, kind: 'prod', reference }] : [];
    packages.set(key, { ...record, needs: [...record.needs, ...description], flags: flagsIn(fields, FLAGS) });
  }

  const fromCatalog = (need: Need): Need => {
    if (!need.spec.startsWith(CATALOG)) return need;
    const catalog = top.get('catalogs')?.get(need.spec.slice(CATALOG.length) || 'default');
    return { ...need, spec: textOf(catalog?.get(need.name)?.get('version')) ?? need.spec };
  };
  for (const [folder, entry] of top.has('importers') ? fieldsOf(top.get('importers')) : [['.', document] as const]) {
    const [key, name] = [inImporters(folder), folder === '.' ? 'the project' : folder];
    const needs = needsIn(fieldsOf(entry), folder).map(fromCatalog);
    const project = { key, name, version: '', identity: key, needs, isRoot: true, folder: key, entry };
    packages.set(key, { ...project, needs: [...needs, ...peerNeeds(packages, project)] });
  }
  return packages;
}

export const PNPM: Dialect = {
  identityFields: ['resolution'],
  flagNames: FLAGS,
  isRecord: (section) => section === 'packages' || section === 'snapshots',
  hasProject: () => true,
  projectKeys: (document) => (document.get('importers') ? ['importers', '.'] : []),
  repeats: (sections) => PRECEDENCE.filter((own) => sections.includes(own)).slice(0, 1),
  read,
  find,

  fits: ({ spec, reference = '' }) =>
    spec === reference || !isPlainVersion(reference) || (isInRange(withoutPeers(reference), spec) ?? true),

  forcedOn: (document, name) =>
    ['overrides', 'patchedDependencies']
      .flatMap((section) => [...fieldsOf(document.get(section))])
      // A selector is `name`, `name@range` or `parent>name`.
      .filter(([selector]) => selector.split(/>(?=[@a-z])/).some((part) => `${part}@`.startsWith(`${name}@`)))
      .map(([selector, { text }]) => `${selector} ${text}`)
      .join(),

  flagsBy(reach, document) {
    const required = reach(({ kind }) => kind !== 'optional');
    const optionalOf = (key: string): true | undefined => !required.has(key) || undefined;
    if (document.get('snapshots')) return (key) => ({ optional: optionalOf(key) });
    const inProduction = reach(({ kind }) => kind !== 'dev');
    const inDevelopment = reach(({ kind }, { isRoot }) => !isRoot || kind === 'dev');
    return (key) => ({
      dev: inProduction.has(key) && inDevelopment.has(key) ? undefined : inDevelopment.has(key),
      optional: optionalOf(key),
    });
  },

  isAbove: (_, { name }) => name === 'optional' || name === 'patched',
};
