export type Format = 'json' | 'yaml';

export const FORMATS: readonly Format[] = ['json', 'yaml'];

const JSON_NAME = /\.(json[c5l]?|ndjson|geojson|jsonld|webmanifest|code-workspace|code-snippets|har|ipynb|arb|avsc)$/i;
const YAML_NAME = /\.(ya?ml|eyaml|cff)$/i;

export function formatOfName(name: string): Format | undefined {
  return JSON_NAME.test(name) ? 'json' : YAML_NAME.test(name) ? 'yaml' : undefined;
}

/** Each file's format: by its name, else by its content. A file with no content goes along with the others. */
export function formatsOf(
  files: readonly { readonly name: string; readonly text: string; readonly format?: Format }[],
): Format[] {
  const found = files.map(({ name, text, format }) => format ?? formatOfName(name) ?? formatOfContent(text));
  return found.map((format) => format ?? found.find(Boolean) ?? 'yaml');
}

/** Whether a file that nobody named is ours to merge. Without a telling name it must open like JSON or YAML. */
export function isJsonOrYaml(name: string, readStart: () => string): boolean {
  if (formatOfName(name)) return true;
  const hasOpenName = /(?:^|[\\/])\.?[^.\\/]+$|\.(?:lock|dist|example|sample)$/.test(name);
  return (
    hasOpenName &&
    /^\uFEFF?(?:[ \t]*(?:(?:#|\/\/).*)?\r?\n)*[ \t]*(?:\{\s*(?:<{7,}.*\s*)?"|---\s*\n)/.test(readStart().slice(0, 2000))
  );
}

/** Nothing for a text with no content, which suits either format. */
function formatOfContent(text: string): Format | undefined {
  const start = text.trimStart();
  if (start === '') return undefined;
  return /^(\{(?![{%])|\[|\/[/*])/.test(start) ? 'json' : 'yaml';
}
