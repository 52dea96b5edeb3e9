// Source: "YAML schema reference for Azure Pipelines" (learn.microsoft.com/azure/devops/pipelines/yaml-schema).
import { below, SET, type Profile } from './profile';

export const AZURE_PIPELINES: Profile = {
  name: 'azure-pipelines',
  title: 'Azure Pipelines',
  files: ['*azure-pipelines*.y*ml', '*azure-pipelines/*.y*ml', '*azure-pipelines/*/*.y*ml'],
  keys: [{ 'stages.*.stage': '*' }, { 'jobs.*.job': '*' }, { 'steps.*.task': '*@*' }, { 'steps.*.displayName': '*' }],
  rules: [
    { paths: ['**.steps'], unique: ['name'], why: 'the steps of a job need different names' },
    { paths: ['**.jobs'], identity: ['job', 'deployment'], why: 'the jobs of a stage need different names' },
    // A stage waits for the one above it.
    { paths: ['**.stages'], identity: ['stage'], ordered: true, why: 'stages need different names' },
    { paths: ['**.variables'], identity: ['name'], why: 'the later variable would hide the earlier' },
    { paths: ['resources.repositories'], identity: ['repository'] },
    { paths: ['resources.containers'], identity: ['container'] },
    { paths: ['resources.pipelines'], identity: ['pipeline'] },
    {
      paths: [
        'trigger',
        'pr',
        '**.dependsOn',
        '**.pool.demands',
        ...below(['trigger.*', 'pr.*', 'schedules.*.branches'], ['include', 'exclude']),
      ],
      ...SET,
    },
  ],
};
