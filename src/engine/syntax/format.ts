export type Format = 'json' | 'yaml';

export const FORMATS: readonly Format[] = ['json', 'yaml'];

const JSON_NAME = /\.(json[c5l]?|ndjson|geojson|jsonld|webmanifest|code-workspace|code-snippets|har|ipynb|arb|avsc)$/i;
const YAML_NAME = /\.(ya?ml|eyaml|cff)$/i;

export function formatOfName(name: string): Format | undefined {
  return JSON_NAME.test(name) ? 'json' : YAML_NAME.test(name) ? 'yaml' : undefined;
}

/** Nothing for a text with no content, which suits either format. */
export function formatOfContent(text: string): Format | undefined {
  const start = text.trimStart();
  if (start === '') return undefined;
  return /^(\{(?![{%])|\[|\/[/*])/.test(start) ? 'json' : 'yaml';
}
