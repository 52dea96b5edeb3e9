// By profile: [what it shows, the file with `%` for the part that differs, [base, left, right], the result or the question].
const set = (name, template) => [name, template, ['a', 'a, b', 'a, c'], 'a, b, c'];
const sequence = (name, template) => [name, template, ['a', 'a, b', 'a, c'], /both inserted/];
const cell = (source, rest = '') => `{id: a, source: [${source}]${rest}}`;
const output = (count, text) => `, execution_count: ${count}, outputs: [{execution_count: ${count}, data: ${text}}]`;

export const CASES = {
  kubernetes: {
    path: 'values.yaml',
    cases: [
      [
        'a port is its number and protocol',
        'ports: [%]',
        ['', '{containerPort: 53}', '{containerPort: 53, protocol: UDP}'],
        '{containerPort: 53}, {containerPort: 53, protocol: UDP}',
      ],
      [
        'the protocol is TCP unless it is given',
        'ports: [%]',
        ['', '{port: 53, targetPort: a}', '{port: 53, protocol: TCP, targetPort: b}'],
        /both added an item with port 53 and protocol TCP: a port and its name/,
      ],
      ['two ports with one name', 'ports: [%]', ['', '{name: a, port: 1}', '{name: a, port: 2}'], /both added/],
      ['one node port twice', 'ports: [%]', ['', '{port: 1, nodePort: 9}', '{port: 2, nodePort: 9}'], /nodePort 9/],
      ['one port changed twice', 'ports: [%]', ['{port: 1}', '{port: 2}', '{port: 3}'], /both changed/],
      [
        'a named port keeps its edits when its number changes',
        'ports: [{name: web, %}]',
        ['port: 1, targetPort: 1', 'port: 2, targetPort: 1', 'port: 1, targetPort: 3'],
        'port: 2, targetPort: 3',
      ],
      [
        'the name went one way and the number another',
        'ports: [%]',
        ['{name: a, port: 1}', '{name: a, port: 2}, {name: b, port: 1}', '{name: a, port: 1, targetPort: 3}'],
        /right changed it/,
      ],
      [
        'a mount is moved onto the path of a new one',
        'extraVolumeMounts: [%]',
        ['{name: a, mountPath: /a}', '{name: a, mountPath: /b}', '{name: a, mountPath: /a}, {name: b, mountPath: /b}'],
        /two items would have mountPath \/b: a container has one mount at a path/,
      ],
      [
        'without a base, a mount may have moved',
        'volumeMounts: [%]',
        [undefined, '{name: a, mountPath: /a}', '{name: a, mountPath: /b}'],
        /values differ/,
      ],
      [
        'both add the list, with one volume at two paths',
        'a: {b: 1%}',
        ['', ', volumeMounts: [{name: a, mountPath: /a}]', ', volumeMounts: [{name: a, mountPath: /b}]'],
        ', volumeMounts: [{name: a, mountPath: /a}, {name: a, mountPath: /b}]',
      ],
      [
        'a renumbering keeps the names',
        'ports: [%]',
        [
          '{name: a, port: 1}, {name: b, port: 2}',
          '{name: a, port: 3}, {name: b, port: 1}',
          '{name: a, port: 1, x: 1}, {name: b, port: 2}',
        ],
        '{name: a, port: 3, x: 1}, {name: b, port: 1}',
      ],
      [
        'a Service with two nameless ports',
        'spec: {ports: [%]}',
        [undefined, '{port: 1}', '{port: 2}'],
        /name unset: each port of a Service/,
      ],
      ['two versions of one resource', 'resources: [%]', ['a', 'a, "b?ref=1"', 'a, "b?ref=2"'], /both added/],
      ['the sides empty a set between them', 'rules: [{resourceNames: [%]}]', ['a, b', 'a', 'b'], /both changed/],
      [
        'two keys at one path',
        'v: {configMap: {items: [%]}}',
        ['', '{key: a, path: x}', '{key: b, path: x}'],
        /one file at a path/,
      ],
      set('resources', 'resources: [%]'),
      set('capabilities', 'securityContext: {capabilities: {add: [%]}}'),
      sequence('args', 'args: [%]'),
    ],
  },
  compose: {
    path: 'compose.yaml',
    cases: [
      ['labels by name', 'services: {a: {labels: [%]}}', ['a=1, b=1', 'a=2, b=1', 'a=1, b=2, c'], 'a=2, b=2, c'],
      ['a bare name against a value', 'services: {a: {build: {args: [%]}}}', ['', 'A', 'A=1'], /both added/],
      ['ports', 'services: {a: {ports: [%]}}', ['', '"53:53"', '"53:53/udp"'], '"53:53", "53:53/udp"'],
      [
        'one port of the host, in two spellings',
        'services: {a: {ports: [%]}}',
        ['', '"${P:-80}:1"', '{published: "${P:-80}", target: 2}'],
        /published \$\{P:-80\}.*only once/,
      ],
      ['one port changed twice', 'services: {a: {ports: [%]}}', ['"80:80"', '"81:80"', '"82:80"'], /both changed/],
      ['one target twice', 'services: {a: {volumes: [%]}}', ['', '"a:/x"', '"b:/x:ro"'], /both added/],
      ['one address against all', 'services: {a: {ports: [%]}}', ['', '"[::1]:80:80"', '"80:80"'], /only once/],
      ['a drive letter', 'services: {a: {volumes: [%]}}', ['', "'C:\\x:/data'", "'D:\\y:/data'"], /both added/],
      set('depends_on', 'services: {a: {depends_on: [%]}}'),
      set('networks', 'services: {a: {networks: [%]}}'),
      sequence('env_file', 'services: {a: {env_file: [%]}}'),
    ],
  },
  'github-actions': {
    path: '.github/workflows/ci.yml',
    cases: [
      set('needs', 'jobs: {a: {needs: [%]}}'),
      ['a short form that one side dropped', 'jobs: {a: {needs: %}}', ['a', '[a, b]', '[c]'], /both changed/],
      ['a short form that both kept', 'jobs: {a: {needs: %}}', ['a', '[a, b]', '[a, c]'], '[a, b, c]'],
      ['one pattern on either side of a negation', 'on: {push: {paths: [%]}}', ['"!a"', 'b, "!a"', '"!a", b'], /order/],
      ['two files with a negation', 'on: {push: {paths: [%]}}', [undefined, 'b, "!a"', '"!a", b'], /differ/],
      [
        'one time in two zones',
        'on: {schedule: [%]}',
        ['', '{cron: a}', '{cron: a, timezone: b}'],
        '{cron: a}, {cron: a, timezone: b}',
      ],
      set('branches', 'on: {push: {branches: [%]}}'),
      ['a negation has its place', 'on: {push: {paths: [%]}}', ['a', 'a, "!b/c"', 'a, b'], /both inserted/],
      ['both add the set', 'jobs: {a: {runs-on: x%}}', ['', ', needs: [a]', ', needs: [b]'], ', needs: [a, b]'],
      ['both add what holds the set', 'jobs: {%}', ['', 'a: {needs: [a]}', 'a: {needs: [b]}'], /both added/],
      [
        'two versions of one item',
        'jobs: {a: {strategy: {matrix: {db: [%]}}}}',
        ['', '{v: 1, x: a}', '{v: 1, x: b}'],
        /both inserted/,
      ],
      [
        'one item changed twice',
        'jobs: {a: {strategy: {matrix: {node: [%]}}}}',
        ['18, 20', '18, 21', '18, 22'],
        /both changed/,
      ],
      [
        'one id twice',
        'jobs: {a: {steps: [%]}}',
        ['{run: a}', '{id: x, run: b}, {run: a}', '{run: a}, {id: x, run: c}'],
        /id x: the steps/,
      ],
    ],
  },
  'gitlab-ci': {
    path: '.gitlab-ci.yml',
    cases: [
      set('needs', 'test: {needs: [%]}'),
      ['an empty set says none', 'test: {stage: a%}', ['', ', needs: []', ', needs: [b]'], /both added/],
      ['both choose the runner', 'test: {stage: a%}', ['', ', tags: [linux]', ', tags: [windows]'], /both added/],
      ['one need in two spellings', 'test: {needs: [%]}', ['b', 'a, b', 'b, {job: a, artifacts: false}'], /both added/],
      [
        'stages that are sorted by chance',
        'stages: [%]',
        ['a, b, e, f', 'a, b, c, e, f', 'a, b, d, e, f'],
        /both inserted/,
      ],
    ],
  },
  'azure-pipelines': {
    path: 'azure-pipelines.yml',
    cases: [
      set('dependsOn', 'jobs: [{job: a, dependsOn: [%]}]'),
      ['jobs', 'jobs: [%]', ['{job: a}', '{job: a}, {job: b}', '{job: a}, {job: c}'], '{job: a}, {job: b}, {job: c}'],
      [
        'stages run in turn',
        'stages: [%]',
        ['{stage: a}', '{stage: a}, {stage: b}', '{stage: a}, {stage: c}'],
        /both inserted/,
      ],
      [
        'nothing comes between if and else',
        'variables:\n- ${{ if a }}: [{name: x}]%',
        ['', '\n- name: y', '\n- ${{ else }}: [{name: z}]'],
        /both inserted/,
      ],
      [
        'an else does not lose its if',
        'steps:\n- script: a%',
        ['\n- ${{ if a }}: [b]', '', '\n- ${{ if a }}: [b]\n- ${{ else }}: [c]'],
        /added a branch/,
      ],
    ],
  },
  openapi: {
    path: 'openapi.yaml',
    cases: [
      set('tags of an operation', 'paths: {/a: {get: {tags: [%]}}}'),
      sequence('the same key in an example', 'schema: {example: {tags: [%]}}'),
      [
        'an edit finds its parameter among namesakes',
        'parameters: [%]',
        ['{name: a, in: path}', '{name: a, in: query}, {name: a, in: path}', '{name: a, in: path, required: true}'],
        '{name: a, in: query}, {name: a, in: path, required: true}',
      ],
    ],
  },
  'json-schema': {
    path: 'a.schema.json',
    cases: [
      ['both add one value, in different places', 'enum: [%]', ['a, b', 'c, a, b', 'a, b, c'], 'c, a, b'],
      ['both make one value of two others', 'enum: [%]', ['a, b', 'c, b', 'a, c'], 'c'],
      ['both reorder', 'enum: [%]', ['a, b, c', 'c, b, a', 'b, c, a, d'], 'c, b, a, d'],
      ['references', 'oneOf: [%]', ['', '{$ref: a}', '{$ref: b}'], '{$ref: a}, {$ref: b}'],
      ['two files', 'required: [%]', [undefined, 'a, b', 'a, c'], 'a, b, c'],
      sequence('values with names beside them', '{enum: [%], x-enum-varnames: [A]}'),
      sequence('a tuple', 'prefixItems: [%]'),
    ],
  },
  'package-json': {
    path: 'package.json',
    cases: [
      set('keywords', 'keywords: [%]'),
      ['subpaths', 'exports: {.: a%}', ['', ', ./b: b', ', ./c: c'], ', ./b: b, ./c: c'],
      [
        'conditions',
        'exports: {import: a%}',
        ['', ', default: b', ', require: c'],
        /order matters: the first condition/,
      ],
      [
        'conditions apart',
        'exports: {.: {%}}',
        ['node: a', 'node: a, default: b', 'types: c, node: a'],
        'types: c, node: a, default: b',
      ],
      [
        'conditions in two orders',
        'imports: {"#a": {%}}',
        ['a: 1, b: 1, c: 1', 'b: 1, a: 1, c: 1', 'a: 1, c: 1, b: 1'],
        /left has the order b, a, c/,
      ],
    ],
  },
  'composer-json': {
    path: 'composer.json',
    cases: [set('classmap', 'autoload: {classmap: [%]}'), sequence('files', 'autoload: {files: [%]}')],
  },
  tsconfig: {
    path: 'tsconfig.base.json',
    cases: [set('lib', 'compilerOptions: {lib: [%]}'), sequence('paths', 'compilerOptions: {paths: {a: [%]}}')],
  },
  vscode: {
    path: '.vscode/any.json',
    cases: [
      set('recommendations', 'recommendations: [%]'),
      set('words', 'cSpell.words: [%]'),
      ['one key bound twice', '[%]', ['', '{key: a, command: b}', '{key: a, command: c}'], /only the later works/],
    ],
  },
  jupyter: {
    path: 'a.ipynb',
    cases: [
      ['lines', 'cells: [%]', [cell('a, b, c'), cell('x, a, b, c'), cell('a, y, z, c')], cell('x, a, y, z, c')],
      ['one line in two places', 'cells: [%]', [cell('a, b'), cell('x, a, b'), cell('a, b, x')], cell('x, a, b, x')],
      ['a line that would join the next', 'cells: [%]', [cell('"a\\n"'), cell('a'), cell('"a\\n", b')], /both changed/],
      [
        'a cell without an id is its source',
        'cells: [%]',
        [
          '{t: c, execution_count: 1, source: [load]}',
          '{t: c, execution_count: 1, source: [setup]}, {t: c, execution_count: 2, source: [load]}',
          '{t: c, execution_count: 1, source: [load], tag: x}',
        ],
        '{t: c, execution_count: 1, source: [setup]}, {t: c, execution_count: 2, source: [load], tag: x}',
      ],
      [
        'and is not known by its counter',
        'cells: [%]',
        [
          '{t: c, m: {}, execution_count: 1, source: [load]}',
          '{t: c, m: {}, execution_count: 1, source: [setup]}, {t: c, m: {}, execution_count: 2, source: [read]}',
          '{t: c, m: {}, execution_count: 1, source: [load], tag: x}',
        ],
        /right changed it/,
      ],
      [
        'a counter that one side removed',
        'cells: [%]',
        [cell('a', ', execution_count: 1'), cell('a', ', execution_count: 2'), cell('a')],
        cell('a'),
      ],
      ['one line changed twice', 'cells: [%]', [cell('a, b'), cell('a, x'), cell('a, y')], /both changed/],
      ['lines that clash', 'cells: [%]', [cell('a, b'), cell('a, x, y'), cell('a, z')], /different lines/],
      ['deleted against changed lines', 'cells: [%]', [cell('a, b'), cell('a'), cell('a, y, z')], /both changed/],
      [
        'outputs that differ only in the counter',
        'cells: [%]',
        [cell('a', output(1, 'x')), cell('a', output(2, 'x')), cell('a', output(3, 'y'))],
        cell('a', ', execution_count: 2, outputs: [{execution_count: 3, data: y}]'),
      ],
      [
        'outputs of two runs',
        'cells: [%]',
        [cell('a', output(1, '[a, b]')), cell('a', output(2, '[x, b]')), cell('a', output(3, '[a, y]'))],
        /one run/,
      ],
      [
        'a deleted cell that was only run',
        'cells: [%]',
        [cell('a', output(1, 'x')), '', cell('a', output(3, 'x'))],
        '',
      ],
      [
        'a deleted cell that was changed',
        'cells: [%]',
        [cell('a', output(1, 'x')), '', cell('b', output(3, 'x'))],
        /deleted/,
      ],
    ],
  },
};
