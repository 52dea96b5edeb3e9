import { describe, expect, test } from 'vitest';
import { stringify } from 'yaml';
import { formatOfName } from '../../src/engine/api';
import { mergeText, planMerge } from '../../src/engine/index';
import { asJson, needing, npmLock, pnpmLock } from '../support/locks';

const inputOf = (path, [base, left, right]) => ({ path, format: formatOfName(path), base, left, right });

/** Merges both ways round, which must give the same. */
function merged(path, [base, left, right], options) {
  const [result, swapped] = [
    [base, left, right],
    [base, right, left],
  ].map((versions) => planMerge(inputOf(path, versions), options).render());
  const outcome = ({ conflicts, lock }) => ({
    conflicts: conflicts.map((conflict) => conflict.path),
    gaps: lock?.gaps.map(({ message }) => message) ?? [],
  });
  expect(outcome(swapped)).toEqual(outcome(result));
  return { ...outcome(result), text: result.text, command: result.lock?.command };
}

const done = (text) => ({ text, conflicts: [], gaps: [], command: undefined });

describe('npm', () => {
  const npm = (versions, options) => merged('package-lock.json', versions, options);
  const timeAt = (version, fields = {}) => npmLock(needing({ time: '^2.0.0' }), { [`time@${version}`]: fields });

  test('a version, its address and its hash are one choice', () => {
    const versions = ['2.1.0', '2.3.0', '2.2.0'].map((version) => timeAt(version));
    expect(npm(versions).conflicts).toEqual(['packages.node_modules/time']);
    expect(npm(versions, { resolve: 'newest' })).toEqual(done(timeAt('2.3.0')));
  });

  test('what one side says of the old version does not stop the new one', () => {
    expect(npm([timeAt('2.1.0'), timeAt('2.1.0', { license: 'MIT' }), timeAt('2.2.0')])).toEqual(done(timeAt('2.2.0')));
    const moved = timeAt('2.1.0', { resolved: 'https://mirror.example/time.tgz' });
    expect(npm([timeAt('2.1.0'), moved, timeAt('2.2.0')]).conflicts).toHaveLength(1);
  });

  const CHAIN = { 'time@2.1.0': needing({ zone: '^1.0.0' }), 'zone@1.0.0': {} };
  const USER = needing({ time: '^2.0.0' });
  const PRUNED = [
    npmLock(needing({ log: '^1.0.0', zip: '*' }), { 'log@1.0.0': USER, 'zip@1.0.0': {}, ...CHAIN }),
    npmLock(needing({ zip: '*' }), { 'zip@1.0.0': {} }),
    npmLock(needing({ log: '^1.0.0', pretty: '*', zip: '*' }), {
      'log@1.0.0': USER,
      'pretty@1.0.0': USER,
      'zip@1.0.0': {},
      ...CHAIN,
    }),
  ];

  test('what one side pruned and the other needs comes back, with all that it needs', () => {
    const want = npmLock(needing({ pretty: '*', zip: '*' }), { 'pretty@1.0.0': USER, 'zip@1.0.0': {}, ...CHAIN });
    for (const resolve of ['none', 'left', 'right']) expect(npm(PRUNED, { resolve })).toEqual(done(want));
    expect(mergeText(inputOf('package-lock.json', PRUNED), { profile: 'none' }).text).not.toContain('zone');
    expect(mergeText({ ...inputOf('a.json', PRUNED), path: undefined }).text).toBe(want);
  });

  test("a person's choice to delete it stands, and is a gap", () => {
    const { lock } = planMerge(inputOf('npm-shrinkwrap.json', PRUNED)).render([['packages.node_modules/time', 'left']]);
    expect(lock.gaps).toEqual([
      { path: 'packages.node_modules/pretty', line: 13, message: 'pretty@1.0.0 needs time@^2.0.0, which is missing' },
    ]);
  });

  test('what only the losing version needs is left out, and stays while the conflict is open', () => {
    const versions = [timeAt('2.0.0'), timeAt('2.2.0'), npmLock(USER, CHAIN)];
    expect(npm(versions, { resolve: 'newest' })).toEqual(done(timeAt('2.2.0')));
    expect(npm(versions).text).toContain('"node_modules/zone"');
  });

  test('a package that one side dropped and the other updated is a question only if it would be used', () => {
    const lock = (needs, packages) => npmLock(needing({ a: '*', ...needs }), { 'a@1.0.0': {}, ...packages });
    const withLog = (version) => lock({ log: '*' }, { 'log@1.0.0': USER, [`time@${version}`]: {} });
    expect(npm([withLog('2.0.0'), lock({}, {}), withLog('2.1.0')])).toEqual(done(lock({}, {})));
    const nested = (version) => lock({ log: '*' }, { 'log@1.0.0': USER, [`log>time@${version}`]: {} });
    expect(npm([nested('2.0.0'), withLog('2.0.0'), nested('2.1.0')]).conflicts).toEqual([
      'packages.node_modules/log/node_modules/time',
    ]);
  });

  const outgrown = (fields, before = '1.0.0') => [
    npmLock(needing({ time: '*' }), { [`time@${before}`]: {} }),
    npmLock(needing({ time: '*' }), { 'time@2.0.0': {} }),
    npmLock(needing({ old: '*', time: '*' }), { 'old@1.0.0': fields, [`time@${before}`]: {} }),
  ];

  test.each([
    needing({ time: '^1.0.0' }),
    { optionalDependencies: { time: '^1.0.0' } },
    { peerDependencies: { time: '^1.0.0' } },
    { peerDependencies: { time: '^1.0.0' }, peerDependenciesMeta: { time: { optional: true } } },
  ])('a version out of range is a gap, whatever resolve says: %j', (fields) => {
    for (const resolve of ['none', 'left', 'newest'])
      expect(npm(outgrown(fields), { resolve })).toMatchObject({
        gaps: ['old@1.0.0 needs time@^1.0.0, but gets time@2.0.0'],
        command: 'npm install --package-lock-only --ignore-scripts',
      });
    expect(mergeText(inputOf('package-lock.json', outgrown(fields))).conflicts).toEqual([
      { path: 'packages.node_modules/old', kind: 'lock' },
    ]);
  });

  test.each([
    ['an override', needing({ time: '^0.5.0' }), []],
    ['a package that a side lacked already', needing({ gone: '^1.0.0' }), []],
    ['a tag', needing({ time: 'latest' }), []],
    ['an alias in range', needing({ time: 'npm:time@>=1' }), []],
    [
      'an alias out of range',
      needing({ time: 'npm:time@1' }),
      ['old@1.0.0 needs time@npm:time@1, but gets time@2.0.0'],
    ],
    [
      'an address',
      needing({ time: 'github:a/time#v1' }),
      ['old@1.0.0 needs time@github:a/time#v1, but gets time@2.0.0'],
    ],
  ])('%s', (_, fields, gaps) => expect(npm(outgrown(fields))).toMatchObject({ conflicts: [], gaps }));

  test("a link satisfies its folder's address at any version, and a range at the folder's version", () => {
    const lock = (version, needs) =>
      asJson({
        packages: {
          '': { dependencies: needs },
          lib: { version },
          ...(needs && { 'node_modules/lib': { resolved: 'lib', link: true } }),
        },
      });
    const gapsWith = (lib) => npm([lock('1.0.0'), lock('2.0.0'), lock('1.0.0', { lib })]).gaps;
    expect(gapsWith('file:lib')).toEqual([]);
    expect(gapsWith('^1.0.0')).toEqual(['the project needs lib@^1.0.0, but gets lib@2.0.0']);
  });

  test('a wrong peer that a side put up with does not excuse a wrong dependency', () => {
    const [base, , right] = outgrown(needing({ time: '^1.0.0' }));
    const left = npmLock(needing({ plugin: '*', time: '*' }), {
      'plugin@1.0.0': { peerDependencies: { time: '^1.0.0' } },
      'time@2.0.0': {},
    });
    expect(npm([base, left, right]).gaps).toEqual(['old@1.0.0 needs time@^1.0.0, but gets time@2.0.0']);
  });

  test("removing the project's last dependency does not clash with adding another", () => {
    const lock = (...names) =>
      npmLock(
        names.length > 0 ? needing(Object.fromEntries(names.map((name) => [name, '*']))) : {},
        Object.fromEntries(names.map((name) => [`${name}@1.0.0`, {}])),
      );
    for (const resolve of ['none', 'left'])
      expect(npm([lock('a'), lock(), lock('a', 'b')], { resolve })).toEqual(done(lock('b')));
    expect(npm([lock('a'), lock(), lock('a', 'b').replace('"*"', '"1"')]).conflicts).toEqual([
      'packages[""].dependencies',
    ]);
  });

  test('a package does not come back against an override', () => {
    const old = needing({ time: '^1.0.0' });
    const lock = (version, packages) =>
      npmLock(needing({ old: '*', time: '*' }), { [`old@${version}`]: old, 'time@2.0.0': {}, ...packages });
    const right = lock('1.1.0', { 'old@1.1.0': needing({ time: '^1.0.0 <2' }), 'old>time@1.0.0': {} });
    expect(npm([lock('1.0.0', { 'old>time@1.0.0': {} }), lock('1.0.0'), right]).gaps).toEqual([
      'old@1.1.0 needs time@^1.0.0 <2, but gets time@2.0.0',
    ]);
  });

  test('a flag that no side changed, and that would leave a needed package out, is a gap', () => {
    const versions = [
      npmLock({ devDependencies: { a: '*', time: '*' } }, { 'a@1.0.0': { dev: true }, 'time@2.0.0': { dev: true } }),
      npmLock(
        { ...needing({ a: '*' }), devDependencies: { time: '*' } },
        { 'a@1.0.0': {}, 'time@2.0.0': { dev: true } },
      ),
      npmLock(
        { devDependencies: { a: '*', time: '*' } },
        { 'a@1.1.0': { dev: true, ...USER }, 'time@2.0.0': { dev: true } },
      ),
    ];
    expect(npm(versions).gaps).toEqual(['time@2.0.0 is marked "dev", but is now needed in any case; remove that line']);
  });

  test.each([
    '[]',
    '3',
    '{"packages": []}',
    '{"packages": {"": 1, "node_modules/a": [], "node_modules/b": {"dependencies": {"a": {}}}}}',
  ])('a file that only has the name merges like any other: %s', (text) =>
    expect(npm(['{}\n', '{}\n', `${text}\n`])).toEqual(done(`${text}\n`)),
  );
});

describe.each([5, 6, 9])('pnpm, version %i', (version) => {
  const pnpm = (versions, options) => merged('pnpm-lock.yaml', versions, options);
  const lock = (uses, packages, top) =>
    pnpmLock(
      version,
      Object.fromEntries(uses.map((id) => [id.split('@')[0], ['*', id.replace(/^\w+@/, '')]])),
      packages,
      top,
    );
  const using = (time) => ({ 'log@1.0.0': needing({ time }), [`time@${time}`]: {} });
  const PRETTY = { 'pretty@1.0.0': needing({ time: '2.0.0' }), 'time@2.0.0': {} };
  const updated = (top) => [
    lock(['log@1.0.0'], using('2.0.0')),
    lock(['log@1.0.0'], using('2.1.0'), top),
    lock(['log@1.0.0', 'pretty@1.0.0'], { ...using('2.0.0'), ...PRETTY }),
  ];

  test('a version that one side replaced stays for the package that the other added', () => {
    expect(pnpm(updated())).toEqual(done(lock(['log@1.0.0', 'pretty@1.0.0'], { ...using('2.1.0'), ...PRETTY })));
  });

  test('but not against an override', () => {
    expect(pnpm(updated({ overrides: { 'time@<2.1': '2.1.0' } }), { resolve: 'left' })).toMatchObject({
      gaps: ['pretty@1.0.0 needs time@2.0.0, which is missing'],
      command: expect.stringMatching(/^pnpm install .*--ignore-scripts/),
    });
  });

  test('two updates of one package are one choice, and the losing one is left out', () => {
    const versions = ['2.0.0', '2.2.0', '2.1.0'].map((time) => lock(['log@1.0.0'], using(time)));
    expect(pnpm(versions).conflicts).toHaveLength(1);
    expect(pnpm(versions, { resolve: 'newest' })).toEqual(done(versions[1]));
  });

  test("updates of two of a package's dependencies merge", () => {
    const at = (a, b) => lock(['log@1.0.0'], { 'log@1.0.0': needing({ a, b }), [`a@${a}`]: {}, [`b@${b}`]: {} });
    expect(pnpm([at('1.0.0', '1.0.0'), at('1.1.0', '1.0.0'), at('1.0.0', '1.2.0')])).toEqual(
      done(at('1.1.0', '1.2.0')),
    );
  });

  test("a peer at another version than the project's is a gap", () => {
    const plugin = { 'plugin@1.0.0': { peerDependencies: { time: '*' }, ...needing({ time: '2.0.0' }) } };
    const versions = [
      lock(['time@2.0.0'], { 'time@2.0.0': {} }),
      lock(['time@2.1.0'], { 'time@2.1.0': {} }),
      lock(['plugin@1.0.0', 'time@2.0.0'], { ...plugin, 'time@2.0.0': {} }),
    ];
    expect(pnpm(versions).gaps).toEqual(['plugin needs time@2.0.0, but gets time@2.1.0']);
  });
});

test('pnpm: newest goes by the version, whatever its peers', () => {
  const versions = ['1.0.0', '1.1.0(a@2.0.0)', '1.2.0(a@1.0.0)(b@1.0.0)'].map((version) =>
    pnpmLock(9, { log: ['^1.0.0', version] }, { [`log@${version}`]: {} }),
  );
  expect(merged('pnpm-lock.yaml', versions, { resolve: 'newest' })).toEqual(done(versions[2]));
});

test('pnpm: a package that only an optional dependency still needs is marked as pnpm marks it', () => {
  const lock = (uses, packages) => pnpmLock(9, uses, { 'a@1.0.0': {}, ...packages });
  const withOptional = (text) =>
    text.replace('  b@1.0.0: {}', '  b@1.0.0:\n    optionalDependencies:\n      time: 2.0.0');
  const [a, b, time] = [
    ['*', '1.0.0'],
    ['*', '1.0.0'],
    ['*', '2.0.0'],
  ];
  const both = { 'b@1.0.0': {}, 'time@2.0.0': {} };
  const versions = [lock({ a, time }, { 'time@2.0.0': {} }), lock({ a }, {}), withOptional(lock({ a, b, time }, both))];
  const want = withOptional(lock({ a, b }, both)).replace('  time@2.0.0: {}', '  time@2.0.0:\n    optional: true');
  expect(merged('pnpm-lock.yaml', versions)).toEqual(done(want));
});

test("pnpm: a use of a catalog must have the catalog's version", () => {
  const lock = (time, uses) => {
    const catalogs = { default: { time: { specifier: '^2.0.0', version: time } } };
    return pnpmLock(
      9,
      { a: ['*', '1.0.0'], ...uses },
      { 'a@1.0.0': needing({ time }), [`time@${time}`]: {} },
      { catalogs },
    );
  };
  expect(
    merged('pnpm-lock.yaml', [lock('2.0.0'), lock('2.1.0'), lock('2.0.0', { time: ['catalog:', '2.0.0'] })]).gaps,
  ).toEqual(['the project needs time@2.0.0, which is missing']);
});

describe.each([
  {
    path: 'yarn.lock',
    command: 'yarn install --mode=update-lockfile',
    write: (records) =>
      stringify({
        __metadata: { version: 8 },
        ...Object.fromEntries(records.map(([name, own]) => [`${name}@npm:*`, own])),
        'shop@workspace:.': needing(Object.fromEntries(records.map(([name]) => [name, 'npm:*']))),
      }),
  },
  {
    path: 'composer.lock',
    command: 'composer update --lock --no-install --no-scripts --no-plugins',
    stamp: 'content-hash',
    write: (records, hash) =>
      asJson({ 'content-hash': hash, packages: records.map(([name, own]) => ({ name, ...own })) }),
  },
  {
    path: 'Pipfile.lock',
    command: 'pipenv lock',
    stamp: '_meta.hash',
    write: (records, sha256) => asJson({ _meta: { hash: { sha256 } }, default: Object.fromEntries(records) }),
  },
  {
    path: 'Chart.lock',
    command: 'helm dependency update',
    stamp: 'digest',
    write: (records, digest) => stringify({ dependencies: records.map(([name, own]) => ({ name, ...own })), digest }),
  },
  {
    path: 'flake.lock',
    command: 'nix flake lock',
    write: (records) =>
      asJson({
        nodes: {
          ...Object.fromEntries(records),
          root: { inputs: Object.fromEntries(records.map(([name]) => [name, name])) },
        },
      }),
  },
])('$path', ({ path, command, stamp, write }) => {
  const record = (name, version = '1.0.0', hash = name + version) => [name, { version, hash }];
  const lock = (records, hash = 'same') => write(records, hash);
  const [a, b, c, d] = ['a', 'b', 'c', 'd'].map((name) => record(name));

  test('a record is never merged inside', () => {
    const versions = [lock([a]), lock([record('a', '1.1.0', 'a1.0.0')]), lock([record('a', '1.0.0', 'other')])];
    expect(merged(path, versions).conflicts).toHaveLength(1);
    expect(merged(path, versions, { resolve: 'newest' }).text).toBe(versions[1]);
  });

  test('the command is given if both sides changed the file', () => {
    expect(merged(path, [lock([b, c]), lock([a, b, c]), lock([b, c, d])])).toEqual({
      ...done(lock([a, b, c, d])),
      command,
    });
    expect(merged(path, [lock([b]), lock([b]), lock([a, b])])).toEqual(done(lock([a, b])));
  });

  if (stamp)
    test("the manifest's hash is no question, but is out of date", () => {
      const input = inputOf(path, [lock([b, c], 'base'), lock([a, b, c], 'left'), lock([b, c, d], 'right')]);
      expect(mergeText(input)).toEqual({
        text: lock([a, b, c, d], 'left'),
        conflicts: [{ path: stamp, kind: 'lock' }],
      });
    });
});
