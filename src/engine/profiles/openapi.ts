// Source: the OpenAPI Specification 3.1 (github.com/OAI/OpenAPI-Specification).
import { JSON_SCHEMA } from './json-schema';
import { below, SET, type Profile } from './profile';

export const OPENAPI: Profile = {
  name: 'openapi',
  title: 'OpenAPI',
  files: ['openapi.*', '*.openapi.*', 'swagger.*', '*.swagger.*'],
  keys: [{ openapi: '3*' }, { swagger: '2*' }, { '*.responses': '*', '*.operationId': '*' }],
  rules: [
    ...JSON_SCHEMA.rules,
    { paths: ['**.parameters'], identity: ['name', 'in', '$ref'], why: 'a parameter is its name and its place' },

    { paths: below('**', ['tags', 'security', 'security.*.*', 'consumes', 'produces', 'schemes']), ...SET },
    // In an example, the same keys are somebody's data.
    { paths: ['**.example.**', '**.examples.*.value.**'], items: 'auto' },
  ],
};
