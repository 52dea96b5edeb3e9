// Prints the benchmark's tables as Markdown, and can put them in the place of their older versions.
import { readFileSync, writeFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';

const tables = [];

export function row(...cells) {
  const line = `| ${cells.join(' | ')} |`;
  tables.at(-1).lines.push(line);
  console.log(line);
}

export function heading(...cells) {
  tables.push({ title: cells[0], lines: [] });
  console.log();
  row(...cells);
  row(...cells.map(() => '---'));
}

/** A table is known by its first cell. */
export async function writeTables(file) {
  const blocks = readFileSync(file, 'utf8').split('\n\n');
  for (const { title, lines } of tables) {
    const index = blocks.findIndex((block) => block.startsWith('|') && block.split('|')[1].trim() === title);
    if (index < 0) throw new Error(`${file} has no table "${title}".`);
    blocks[index] = lines.join('\n');
  }
  writeFileSync(file, await format(blocks.join('\n\n'), { ...(await resolveConfig(file)), filepath: file }));
}
