/* eslint-disable @typescript-eslint/no-require-imports -- `import` would load these at every start */
// Most merges need none of these, and a merge driver starts once a file. The build makes each a file of its own.
import type * as Ajv from 'ajv';
import type * as Ajv04 from 'ajv-draft-04';
import type * as Ajv2019 from 'ajv/dist/2019';
import type * as Ajv2020 from 'ajv/dist/2020';
import type Iconv from 'iconv-lite';
import type * as JsYaml from 'js-yaml';
import type * as Jsonc from 'jsonc-parser';
import type * as Picomatch from 'picomatch';
import type Range from 'semver/classes/range';
import type * as Yaml from 'yaml';

let jsYaml: typeof JsYaml | undefined;

/** Kept, because it is asked for once an entry. */
export const loadJsYaml = (): typeof JsYaml => (jsYaml ??= require('js-yaml') as typeof JsYaml);
export const loadYaml = (): typeof Yaml => require('yaml') as typeof Yaml;
export const loadJsonc = (): typeof Jsonc => require('jsonc-parser') as typeof Jsonc;
export const loadPicomatch = (): typeof Picomatch.default => require('picomatch/posix') as typeof Picomatch.default;
export const loadRange = (): typeof Range => require('semver/classes/range') as typeof Range;
export const loadIconv = (): typeof Iconv => require('iconv-lite') as typeof Iconv;
export const loadAjv = (): typeof Ajv => require('ajv') as typeof Ajv;
export const loadAjv04 = (): typeof Ajv04 => require('ajv-draft-04') as typeof Ajv04;
export const loadAjv2019 = (): typeof Ajv2019 => require('ajv/dist/2019') as typeof Ajv2019;
export const loadAjv2020 = (): typeof Ajv2020 => require('ajv/dist/2020') as typeof Ajv2020;
