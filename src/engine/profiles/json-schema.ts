// Source: JSON Schema 2020-12, "Core" and "Validation" (json-schema.org/specification).
import { below, CHOICES, SET, type Profile } from './profile';

export const JSON_SCHEMA: Profile = {
  name: 'json-schema',
  title: 'JSON Schema',
  files: ['*.schema.json', '*.schema.y*ml'],
  keys: [{ $schema: '*//json-schema.org/*' }],
  rules: [
    { paths: below('**', ['required', 'dependentRequired.*']), ...SET },
    // Such a list gives each value its name or description by position.
    { paths: ['**.enum'], ...CHOICES, unlessBeside: ['x-enum*', 'enumNames', '*numDescriptions', 'enumItemLabels'] },
    { paths: below('**', ['allOf', 'anyOf', 'oneOf']), identity: ['$ref'] },
  ],
};
