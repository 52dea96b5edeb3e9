// Sets Ajv up to read schemas as their authors mean them.
import type { FuncKeywordDefinition, ValidateFunction } from 'ajv';
import type AjvCore from 'ajv/dist/core';
import Big from 'big.js';
import { KeywiseError, messageOf } from '../core/errors';
import { loadAjv, loadAjv04, loadAjv2019, loadAjv2020 } from '../core/lazy';

const draftOf = (schema: object | boolean): string =>
  typeof schema === 'object' && '$schema' in schema ? String(schema.$schema) : '';

/** The keyword that holds a schema's address, which draft 4 spells without the dollar. */
export const idKeywordOf = (schema: object | boolean): 'id' | '$id' =>
  /draft-0?4/.test(draftOf(schema)) ? 'id' : '$id';

/** For a schema that names no draft. Draft 7 would pass over these keywords, and so let anything through. */
function draftByKeywords(schema: object | boolean): string {
  const text = JSON.stringify(schema);
  if (/"(?:prefixItems":\[|\$dynamicRef":")/.test(text)) return '2020-12';
  return /"(?:unevaluated(?:Properties|Items)|dependent(?:Required|Schemas)|m(?:in|ax)Contains)":/.test(text)
    ? '2019-09'
    : '';
}

function validatorFor(schema: object | boolean): typeof AjvCore {
  if (idKeywordOf(schema) === 'id') return loadAjv04().default;
  const draft = draftOf(schema).includes('draft') ? draftOf(schema) : draftByKeywords(schema);
  if (draft.includes('2020-12')) return loadAjv2020().default;
  return (draft.includes('2019-09') ? loadAjv2019() : loadAjv()).default;
}

// In binary floating point, 19.99 is no multiple of 0.01.
const DECIMAL_MULTIPLE_OF: FuncKeywordDefinition = {
  keyword: 'multipleOf',
  type: 'number',
  schemaType: 'number',
  errors: false,
  validate: (step: number, value: number) => step > 0 && Number.isFinite(value) && new Big(value).mod(step).eq(0),
  error: { message: ({ schema }) => `must be multiple of ${schema}` },
};

/** JavaScript's Unicode mode refuses what other languages accept: `\_`, `\-`, `[\w-.]` or a lone brace. */
function lenientRegExp(pattern: string): RegExp {
  const spelledOut = pattern.replace(/\\([^])/gu, (escape, character: string) =>
    /[a-z\d]/i.test(character) ? escape : `\\u{${character.codePointAt(0)?.toString(16)}}`,
  );
  try {
    return new RegExp(spelledOut, 'u');
  } catch (error) {
    // The older mode would read `\p{L}` as four plain characters.
    if (/\\[pPu]\{/.test(pattern)) throw error;
    return new RegExp(pattern);
  }
}

export function compileValidator(schema: object | boolean): ValidateFunction {
  const Ajv = validatorFor(schema);
  const ajv = new Ajv({
    allErrors: true,
    strict: false,
    validateFormats: false,
    ownProperties: true,
    logger: false,
    code: { regExp: Object.assign(lenientRegExp, { code: 'lenientRegExp' }) },
  });
  // Schemas of later drafts often keep draft 4's `id`, on which Ajv would stop.
  ajv.removeKeyword('id').removeKeyword('multipleOf').addKeyword(DECIMAL_MULTIPLE_OF);
  try {
    return ajv.compile(typeof schema === 'object' ? { ...schema, $schema: undefined, $async: false } : schema);
  } catch (error) {
    const reason =
      error instanceof Ajv.MissingRefError
        ? `its $ref to ${error.missingRef} leads to nothing in it or in a local file, and Keywise uses no network`
        : messageOf(error);
    throw new KeywiseError('option', `the schema cannot be used: ${reason}`);
  }
}
