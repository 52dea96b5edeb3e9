// Source: the Compose specification, "Merge" (docs.docker.com/reference/compose-file/merge), and its JSON Schema.
import { ASSIGNMENTS, below, SET, type Profile } from './profile';

/** Services often share their settings through an extension with an anchor, such as `x-common`. */
const inServices = (...keys: string[]): string[] => below(['services.*', '*'], keys);

export const COMPOSE: Profile = {
  name: 'compose',
  title: 'Compose',
  files: [
    'compose.y*ml',
    'compose.*.y*ml',
    'compose-*.y*ml',
    '*-compose.y*ml',
    '*.compose.y*ml',
    'docker-compose*.y*ml',
  ],
  keys: [{ 'services.*.image': '*' }, { 'services.*.build': '*' }],
  rules: [
    { paths: ['**'], replaceTag: '!override', removeTag: '!reset' },
    {
      paths: [
        ...inServices('environment', 'labels', 'annotations', 'sysctls', 'build.args', 'build.labels', 'deploy.labels'),
        ...below(['networks.*', 'volumes.*'], ['labels']),
      ],
      ...ASSIGNMENTS,
      why: 'the later value would hide the earlier',
    },
    {
      paths: inServices('ports'),
      forms: [
        '{host_ip}:{published}:{target}/{protocol}',
        '{host_ip}:{published}:{target}',
        '{published}:{target}/{protocol}',
        '{published}:{target}',
        '{target}/{protocol}',
        '{target}',
      ],
      identity: ['host_ip', 'published', 'target', 'protocol'],
      defaults: { host_ip: '0.0.0.0', protocol: 'tcp' },
      // A port without an address takes them all, so it clashes with one that has an address.
      unique: [['published', 'protocol']],
      why: 'a port of the host can be published only once',
    },
    {
      paths: inServices('volumes', 'devices'),
      forms: ['{source}:{target}:{mode}', '{source}:{target}', '{target}'],
      identity: ['target'],
      why: 'a container has one mount at a path',
    },
    { paths: inServices('links'), forms: ['{service}:{alias}', '{alias}'], identity: ['alias'] },
    { paths: inServices('extra_hosts'), forms: ['{host}={address}', '{host}:{address}'], identity: ['host'] },
    {
      paths: inServices('secrets', 'configs'),
      forms: ['{source}'],
      identity: ['source', 'target'],
      unique: ['target'],
    },
    {
      paths: inServices(
        'networks',
        'depends_on',
        'networks.*.aliases',
        'cap_add',
        'cap_drop',
        'expose',
        'security_opt',
        'group_add',
        'build.tags',
        'profiles',
      ),
      ...SET,
    },
  ],
};
