// Source: "JSON Schema Validation" (github.com/json-schema-org/json-schema-spec).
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
    { paths: ['**.allOf'], identity: ['$ref'] },
    { paths: ['**.anyOf', '**.oneOf'], ...CHOICES, identity: ['$ref'] },
    { paths: ['**.type'], ...CHOICES },
  ],
};
