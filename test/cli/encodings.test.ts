import { readFileSync } from 'node:fs';
import { encode } from 'iconv-lite';
import { expect, test } from 'vitest';
import { conflicted, versions } from '../support/conflicts';
import { folderWith, repositoryWith } from '../support/folders';

const REFUSED = { status: 2, stdout: '', stderr: expect.stringContaining('--encoding') };

test.each([
  ['windows-1251', 'Настройки профиля'],
  ['cp1251', 'Да'],
  ['Shift_JIS', '表'],
  ['shift-jis', '日本'],
  ['gbk', '设置'],
  ['big5', '功能'],
  ['big5', '許可'],
  ['big5', '設定'],
  ['euc-kr', '설정'],
  ['windows-1250', 'Ustawienia użytkownika'],
  ['iso-8859-2', 'Nastavení účtu'],
  ['windows-1254', 'Kullanıcı ayarları'],
  ['iso-8859-7', 'Ρυθμίσεις'],
])('%s is read and kept when named, and %s is never guessed into UTF-8', (encoding, word) => {
  const folder = folderWith({ 'own.json': encode(`{"a": "${word}"}`, encoding), 'utf8.json': `{"b": "${word}"}` });
  expect(folder.keywise('merge', 'utf8.json', 'own.json', '--encoding', encoding)).toMatchObject({
    stdout: `{"b": "${word}", "a": "${word}"}`,
    stderr: '',
  });
  expect(folder.keywise('merge', 'own.json', 'utf8.json', '--encoding', encoding).bytes).toEqual(
    encode(`{"a": "${word}", "b": "${word}"}`, encoding),
  );
  expect(folder.keywise('merge', 'utf8.json', 'own.json')).toMatchObject(REFUSED);
});

test('with UTF-8 named, nothing is guessed', () => {
  const folder = folderWith({ 'own.yaml': encode('a: café\n', 'cp1252'), 'utf8.yaml': 'b: é\n' });
  expect(folder.keywise('merge', 'utf8.yaml', 'own.yaml', '--encoding', 'UTF-8')).toMatchObject({
    status: 2,
    stdout: '',
    stderr: 'own.yaml:1:7: this byte is not valid in the encoding utf-8\n',
  });
  expect(folder.keywise('merge', 'utf8.yaml', 'utf8.yaml', '--encoding', 'utf8').stdout).toBe('b: é\n');
});

test('no command shows a doubtful guess or mixes other text into it, though its bytes may pass through', () => {
  const folder = folderWith({ 'ru.yaml': encode('a: Привет\n', 'cp1251'), 'fr.yaml': 'b: é\n', 'en.yaml': 'b: 1\n' });
  for (const command of [
    'merge ru.yaml fr.yaml',
    'merge ru.yaml en.yaml --json',
    'layer en.yaml ru.yaml',
    'layer ru.yaml --explain',
    'diff ru.yaml en.yaml',
  ])
    expect(folder.keywise(...command.split(' ')), command).toMatchObject(REFUSED);
  expect(folder.keywise('merge', 'ru.yaml', 'en.yaml').bytes).toEqual(encode('a: Привет\nb: 1\n', 'cp1251'));
});

test.each([
  'Größe für Müller',
  'L’été à Noël — « déjà » créée…',
  '¿Configuración, señor?',
  'Informações não',
  'Søren på 5 m² ©, 20 °C, 3 €',
  '“Café”™',
  '¿Cómo? «Y» «a», 5 µm·s, §l§a',
])('Windows-1252 is a safe guess for %s', (text) => {
  const folder = folderWith({ 'l.yaml': 'a: 日\n', 'r.yaml': encode(`b: ${text}\n`, 'cp1252') });
  expect(folder.keywise('merge', 'l.yaml', 'r.yaml').stdout).toBe(`a: 日\nb: ${text}\n`);
});

test.each([
  ['klingon', 'does not read the encoding "klingon"'],
  ['base64', 'does not read the encoding "base64"'],
  ['shift_jis', 'l.yaml:1:4: this byte is not valid in the encoding shift_jis'],
  ['windows-1251', '"日" cannot be written in Windows-1251'],
])('--encoding %s can fail, and says why', (encoding, reason) => {
  const folder = folderWith({ 'l.yaml': Buffer.from('a: \xff\n', 'latin1'), 'r.yaml': 'b: 日\n' });
  expect(folder.keywise('merge', 'l.yaml', 'r.yaml', '--encoding', encoding)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(reason),
  });
});

test('resolve takes the encoding', () => {
  const file = (a, b) => encode(`{\n"a": "${a}",\n"b": "${b}"\n}\n`, 'sjis');
  const repository = conflicted(versions('c.json', file('一', '一'), file('表', '一'), file('一', '能')));
  expect(repository.keywise('resolve')).toMatchObject(REFUSED);
  expect(repository.keywise('resolve', '--encoding', 'shift_jis').status).toBe(0);
  expect(readFileSync(repository.file('c.json'))).toEqual(file('表', '能'));
});

test('the driver stops where lines of two encodings would meet, and resolve goes on', () => {
  const file = (a, b) => `a: ${a}\nm: 0\nb: ${b}\n`;
  const repository = repositoryWith(
    versions('c.yaml', file(1, 1), file('Привет', 1), encode(file(1, 'Пока'), 'cp1251')),
  );
  repository.keywise('install-driver');
  expect(repository.tryGit('merge', 'feature')).toMatchObject({ status: 1, stderr: REFUSED.stderr });
  expect(repository.keywise('resolve', '--encoding', 'cp1251').status).toBe(0);
  expect(repository.read('c.yaml')).toBe(file('Привет', 'Пока'));
});
