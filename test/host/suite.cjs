// Runs inside VS Code's extension host, on the desktop and in code-server alike, with an empty folder as the workspace.
const assert = require('node:assert/strict');
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const vscode = require('vscode');

const run = vscode.commands.executeCommand;
const root = () => vscode.workspace.workspaceFolders[0].uri.fsPath;
const fileOf = (name) => path.join(root(), name);
const read = (name) => fs.readFileSync(fileOf(name), 'utf8');
const activeTab = () => vscode.window.tabGroups.activeTabGroup.activeTab;

function write(files) {
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(fileOf(name)), { recursive: true });
    fs.writeFileSync(fileOf(name), content);
  }
}

async function until(what, holds) {
  for (const deadline = Date.now() + 30_000; !holds(); await new Promise((resolve) => setTimeout(resolve, 50))) {
    assert.ok(Date.now() < deadline, `waited in vain for ${what}`);
  }
}

async function open(request, command = 'keywise.mergeFiles') {
  const before = activeTab()?.input?.uri?.toString();
  await run(command, request);
  await until(
    'the merge tab',
    () => activeTab()?.input?.viewType === 'keywise.merge' && activeTab().input.uri.toString() !== before,
  );
}

const tests = {
  async 'registers every command that it contributes'() {
    const extension = vscode.extensions.getExtension('keywise.keywise');
    await extension.activate();
    const registered = (await vscode.commands.getCommands()).filter((id) => /^keywise\.\w+$/.test(id));
    assert.deepEqual(
      registered.sort(),
      extension.packageJSON.contributes.commands.map(({ command }) => command).sort(),
    );
  },

  async 'merges paths and URIs into a given output, by commands alone'() {
    write({ 'a.yaml': '# mine\nport: 80 # http\nhost: a\n', 'b.yaml': 'port: 443\nhost: b\ntls: true\n' });
    await open({ left: 'a.yaml', right: vscode.Uri.file(fileOf('b.yaml')), output: fileOf('out.yaml') });
    await run('keywise.acceptRight');
    await run('keywise.save');
    assert.equal(fs.existsSync(fileOf('out.yaml')), false, 'a conflict is still open');
    await run('keywise.acceptLeft');
    await run('keywise.save');
    assert.equal(read('out.yaml'), '# mine\nport: 443 # http\nhost: a\ntls: true\n');
    assert.equal(read('a.yaml'), '# mine\nport: 80 # http\nhost: a\n');
  },

  async 'merges with a base, and saves in the format of the output'() {
    write({ 'base.json': '{"a": 1, "b": 1}', 'l.json': '{"a": 2, "b": 1}', 'r.json': '{"a": 1, "b": "no"}' });
    await open({ left: 'l.json', right: 'r.json', base: 'base.json', output: 'three.yaml' });
    await run('keywise.save');
    assert.equal(read('three.yaml'), 'a: 2\nb: "no"');
  },

  async 'reads JSON5 by its name, though it is shown as JSON, and by its language'() {
    write({ 'l.json5': "{a: 0x10, b: 'x'}", 'r.json': '{a: 16, c: NaN}' });
    for (const [name, language] of Object.entries({ 'l.json5': 'jsonc', 'r.json': 'json5' })) {
      const { document } = await vscode.window.showTextDocument(vscode.Uri.file(fileOf(name)), { preview: false });
      await vscode.languages.setTextDocumentLanguage(document, language);
    }
    await open({ left: 'l.json5', right: 'r.json', output: 'out.json5' });
    await run('keywise.save');
    assert.equal(read('out.json5'), "{a: 0x10, b: 'x', c: NaN}");
  },

  async 'merges an untitled editor and an unsaved one as they stand'() {
    write({ 'disk.json': '{\n  "a": 1\n}\n' });
    const unsaved = await vscode.window.showTextDocument(vscode.Uri.file(fileOf('disk.json')));
    await unsaved.edit((edit) => edit.replace(new vscode.Range(1, 7, 1, 8), '2'));
    const untitled = await vscode.workspace.openTextDocument({ language: 'json', content: '{"b": 3}' });
    await open({ left: unsaved.document.uri, right: untitled.uri, output: 'live.json' });
    await run('keywise.save');
    assert.equal(read('live.json'), '{\n  "a": 2,\n  "b": 3\n}\n');
  },

  async "keeps the left's encoding and line ends"() {
    write({
      'wide.yaml': Buffer.from('\uFEFFname: café\r\n', 'utf16le'),
      'legacy.yaml': Buffer.from('price: 5 \x80\n', 'latin1'),
    });
    await open({ left: 'wide.yaml', right: 'legacy.yaml', output: 'wide-out.yaml' });
    await run('keywise.save');
    assert.deepEqual(
      fs.readFileSync(fileOf('wide-out.yaml')),
      Buffer.from('\uFEFFname: café\r\nprice: 5 €\r\n', 'utf16le'),
    );
  },

  async 'keeps two open merges apart'() {
    write({ 'x.json': '{"k": "x"}', 'y.json': '{"k": "y"}' });
    const [first, second] = ['one.json', 'two.json'].map((output) => ({ left: 'x.json', right: 'y.json', output }));
    await open(first);
    await run('keywise.acceptLeft', 'k');
    await open(second);
    await run('keywise.resolveRest', 'right');
    await run('keywise.save');
    await open(first);
    await run('keywise.save');
    assert.deepEqual([read('one.json'), read('two.json')], ['{"k": "x"}', '{"k": "y"}']);
  },

  async 'keeps the choices through a failed save and a swap'() {
    write({ 'p.json': '{"k": 1, "p": 0}', 'q.json': '{ "k": 2 }' });
    await open({ left: 'p.json', right: 'q.json', output: 'later/out.json' });
    await run('keywise.acceptLeft');
    await run('keywise.save');
    assert.equal(fs.existsSync(fileOf('later')), false);
    fs.mkdirSync(fileOf('later'));
    await run('keywise.swapSides');
    await run('keywise.save');
    assert.equal(read('later/out.json'), '{ "k": 1, "p": 0 }');
  },

  async 'takes defaults from the settings, and rules over them'() {
    write({
      'ruled/.keywise.yaml': 'rules:\n  - path: version\n    resolve: newest\n',
      'ruled/l.yaml': 'version: 1.10.0\nowner: l\n',
      'ruled/r.yaml': 'version: 1.9.0\nowner: r\n',
    });
    const settings = vscode.workspace.getConfiguration('keywise');
    await settings.update('resolve', 'right', vscode.ConfigurationTarget.Workspace);
    await open({ left: 'ruled/l.yaml', right: 'ruled/r.yaml', output: 'ruled/out.yaml' });
    await run('keywise.save');
    await settings.update('resolve', undefined, vscode.ConfigurationTarget.Workspace);
    assert.equal(read('ruled/out.yaml'), 'version: 1.10.0\nowner: r\n');
  },

  async 'previews the result against the left'() {
    write({ 'v1.yaml': 'a: 1\n', 'v2.yaml': 'b: 2\n' });
    await open({ left: 'v1.yaml', right: 'v2.yaml' });
    await run('keywise.preview');
    await until('the diff', () => activeTab()?.input instanceof vscode.TabInputTextDiff);
    const { original, modified } = activeTab().input;
    const texts = await Promise.all(
      [original, modified].map(async (uri) => (await vscode.workspace.openTextDocument(uri)).getText()),
    );
    assert.deepEqual(texts, ['a: 1\n', 'a: 1\nb: 2\n']);
  },

  async 'takes back the result from a text editor, by commands alone'() {
    write({ 't1.json': '{"a": 1}\r\n', 't2.json': '{"a": 2}\r\n' });
    const request = { left: 't1.json', right: 't2.json', output: 't3.json' };
    await open(request);
    await run('keywise.editAsText');
    const editor = vscode.window.activeTextEditor;
    assert.equal(editor.document.languageId, 'json');
    await editor.edit((edit) => edit.replace(new vscode.Range(0, 0, 9, 0), '{ "a":  "é" }\n'));
    assert.equal(await editor.document.save(), true);
    assert.equal(fs.existsSync(fileOf('t3.json')), false);
    await run('keywise.mergeFiles', request);
    await until('the merge tab', () => activeTab()?.input?.viewType === 'keywise.merge');
    await run('keywise.save');
    assert.equal(read('t3.json'), '{ "a":  "é" }\r\n');
  },

  async 'compares two files, and reverts a key in an unsaved editor only'() {
    write({ 'old.yaml': 'a: 1\nb: 1\n', 'new.yaml': 'a: 2\nb: 1\n' });
    const editor = await vscode.window.showTextDocument(vscode.Uri.file(fileOf('new.yaml')));
    await editor.edit((edit) => edit.insert(new vscode.Position(2, 0), 'c: 1\n'));
    await open({ left: 'old.yaml', right: 'new.yaml' }, 'keywise.compareFiles');
    await run('keywise.reset', 'a');
    assert.deepEqual([editor.document.getText(), read('new.yaml')], ['a: 1\nb: 1\nc: 1\n', 'a: 2\nb: 1\n']);
  },

  async 'works on a virtual file system'() {
    const files = new Map([
      ['/a.json', '{"a": 1}'],
      ['/b.json', '{"b": 2}'],
      ['/out.json', ''],
    ]);
    const provider = {
      onDidChangeFile: new vscode.EventEmitter().event,
      watch: () => new vscode.Disposable(() => undefined),
      stat({ path: name }) {
        if (name !== '/' && !files.has(name)) throw vscode.FileSystemError.FileNotFound(name);
        return { type: name === '/' ? vscode.FileType.Directory : vscode.FileType.File, ctime: 0, mtime: 0, size: 0 };
      },
      ...Object.fromEntries(
        ['readDirectory', 'createDirectory', 'delete', 'rename'].map((name) => [name, () => assert.fail(name)]),
      ),
      readFile: ({ path: name }) => Buffer.from(files.get(name)),
      writeFile: ({ path: name }, bytes) => void files.set(name, Buffer.from(bytes).toString()),
    };
    vscode.workspace.registerFileSystemProvider('memory', provider);
    await open({ left: 'memory:/a.json', right: 'memory:/b.json', output: 'memory:/out.json' });
    await run('keywise.save');
    assert.equal(files.get('/out.json'), '{"a": 1, "b": 2}');
  },

  async 'says where a layered value came from, as text'() {
    write({ 'low.yaml': 'a: 1\nb: "[x](command:y)"\n', 'high.yaml': 'b: 2\n' });
    await run('keywise.mergeLayers', ['low.yaml', 'high.yaml']);
    const { document } = vscode.window.activeTextEditor;
    assert.equal(document.getText(), 'a: 1\nb: 2\n');
    const hints = await run('vscode.executeInlayHintProvider', document.uri, new vscode.Range(0, 0, 2, 0));
    assert.deepEqual(
      hints.map(({ label }) => label),
      ['low.yaml', 'high.yaml, over "[x](command:y)"'],
    );
    const [{ contents }] = await run('vscode.executeHoverProvider', document.uri, new vscode.Position(1, 0));
    assert.equal(
      contents[0].value,
      '    b\n      2 from high.yaml:1\n      overrides "[x](command:y)" from low.yaml:2',
    );
  },

  async 'resolves a file from its markers where git has nothing'() {
    write({
      'marked.yaml': '<<<<<<< HEAD\na: 2\nb: 1\n||||||| base\na: 1\nb: 1\n=======\na: 1\nb: 2\n>>>>>>> other\n',
    });
    await open(vscode.Uri.file(fileOf('marked.yaml')), 'keywise.resolveConflict');
    await run('keywise.save');
    assert.equal(read('marked.yaml'), 'a: 2\nb: 2\n');
  },

  async 'resolves all git conflicts that need no decision'() {
    const git = (...args) =>
      execFileSync('git', ['-c', 'user.name=Test', '-c', 'user.email=test@example.com', ...args], {
        cwd: root(),
        stdio: 'pipe',
      });
    const commit = (easy, hard) => {
      write({ 'easy.yaml': easy, 'hard.yaml': hard });
      git('add', 'easy.yaml', 'hard.yaml');
      git('commit', '--message', 'Change');
    };
    git('init', '--initial-branch=main');
    commit('a: 1\nb: 1\n', 'a: 1\n');
    git('checkout', '-b', 'other');
    commit('a: 1\nb: 2\n', 'a: 2\n');
    git('checkout', 'main');
    commit('a: 3\nb: 1\n', 'a: 3\n');
    assert.throws(() => git('merge', 'other'));
    const hard = read('hard.yaml');
    await run('keywise.resolveAllConflicts');
    assert.deepEqual([read('easy.yaml'), read('hard.yaml')], ['a: 3\nb: 2\n', hard]);
  },
};

exports.run = async () => {
  const failures = [];
  for (const [name, test] of Object.entries(tests)) {
    await test().catch((error) => failures.push(`${name}: ${error.stack}`));
  }
  console.log(`host: ${Object.keys(tests).length - failures.length} passed, ${failures.length} failed`);
  if (failures.length > 0) throw new Error(failures.join('\n\n'));
};
