// Small lock files, from a short description of their packages.
import { stringify } from 'yaml';

export const asJson = (data) => `${JSON.stringify(data, undefined, 2)}\n`;

const sorted = (map) => Object.fromEntries(Object.entries(map).sort(([a], [b]) => a.localeCompare(b, 'en')));

/** `project` is the project's record, and each package is `'folder@version': fields`, with `>` for a nested folder. */
export function npmLock(project, packages) {
  const records = Object.entries(packages).map(([id, fields]) => {
    const [folder, version] = id.split('@');
    const name = folder.split('>').at(-1);
    const record = {
      version,
      resolved: `https://packages.example/${name}-${version}.tgz`,
      integrity: `sha512-${name}${version}`,
    };
    return [`node_modules/${folder.replaceAll('>', '/node_modules/')}`, { ...record, ...fields }];
  });
  return asJson({
    name: 'shop',
    lockfileVersion: 3,
    requires: true,
    packages: { '': { name: 'shop', ...project }, ...sorted(Object.fromEntries(records)) },
  });
}

export const needing = (dependencies) => ({ dependencies });

/** `uses` is `{ name: [range, version] }`, and each package is `'name@version': fields`. */
export function pnpmLock(version, uses, packages, top = {}) {
  const mapped = (map, change) => sorted(Object.fromEntries(Object.entries(map).map(change)));
  const resolution = (id) => ({ integrity: `sha512-${id.replace(/\(.*/, '')}` });
  const dependencies = mapped(uses, ([name, [specifier, own]]) => [
    name,
    version > 5 ? { specifier, version: own } : own,
  ]);
  const specifiers = version > 5 ? undefined : mapped(uses, ([name, [specifier]]) => [name, specifier]);
  const keyOf = (id) => `/${version > 5 ? id : id.replace('@', '/')}`;
  const body =
    version < 9
      ? {
          specifiers,
          dependencies,
          packages: mapped(packages, ([id, fields]) => [
            keyOf(id),
            { resolution: resolution(id), ...fields, dev: false },
          ]),
        }
      : {
          importers: { '.': { dependencies } },
          packages: mapped(packages, ([id, { peerDependencies }]) => [
            id.replace(/\(.*/, ''),
            { resolution: resolution(id), peerDependencies },
          ]),
          snapshots: mapped(packages, ([id, own]) => [id, { dependencies: own.dependencies }]),
        };
  return stringify({ lockfileVersion: `${version}.0`, ...top, ...body }, { aliasDuplicateObjects: false });
}
