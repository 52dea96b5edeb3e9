// Source: "CI/CD YAML syntax reference" (docs.gitlab.com/ci/yaml).
import { below, CHOICES, SET, type Profile } from './profile';

export const GITLAB_CI: Profile = {
  name: 'gitlab-ci',
  title: 'GitLab CI',
  files: ['*.gitlab-ci.y*ml', '.gitlab/ci/*.y*ml'],
  keys: [
    { stages: '*', '*.script': '*' },
    { '*.stage': '*', '*.script': '*' },
  ],
  rules: [
    { paths: ['*.needs'], ...SET, forms: ['{job}'], identity: ['project', 'pipeline', 'job', 'ref'] },
    {
      paths: [...below('*', ['tags', 'only']), ...below('*.rules.*', ['changes', 'changes.paths', 'exists'])],
      ...CHOICES,
    },
    {
      paths: [
        ...below('*', ['dependencies', 'except', 'cache.paths', 'cache.*.paths', 'retry.when']),
        ...below(['*.only', '*.except'], ['refs', 'changes']),
        ...below('*.artifacts', ['paths', 'exclude']),
        ...below('*.inherit', ['default', 'variables']),
      ],
      ...SET,
    },
    {
      paths: ['stages', ...below('*', ['rules', 'extends', 'script', 'before_script', 'after_script'])],
      ordered: true,
    },
  ],
};
