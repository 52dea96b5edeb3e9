// Source: the list types and map keys in core/v1, batch/v1 and rbac/v1 of github.com/kubernetes/api, and the
// reference of kustomize.
import { ASSIGNMENTS, below, CHOICES, SET, type Profile } from './profile';

/** Helm charts pass these lists on under names of their own, such as `extraVolumeMounts`. */
const anywhere = (key: string): string[] => {
  const capital = key[0].toUpperCase() + key.slice(1);
  return below('**', [key, `extra${capital}`, `additional${capital}`]);
};

const PORTS = {
  identity: ['containerPort', 'port', 'protocol'],
  unique: ['name', ['nodePort', 'protocol'], ['hostPort', 'protocol']],
};

export const KUBERNETES: Profile = {
  name: 'kubernetes',
  title: 'Kubernetes',
  files: ['values.y*ml', 'values-*.y*ml', 'values.*.y*ml', '*-values.y*ml', '*.values.y*ml', 'kustomization.y*ml'],
  keys: [{ apiVersion: '*', kind: '*' }],
  keysAnywhere: ['olumeMounts', 'tolerations', 'containerPort'],
  rules: [
    { paths: anywhere('volumeMounts'), identity: ['mountPath'], why: 'a container has one mount at a path' },
    { paths: anywhere('volumeDevices'), identity: ['devicePath'], why: 'a container has one device at a path' },
    {
      paths: [...anywhere('ports'), ...anywhere('containerPorts')],
      ...PORTS,
      defaults: { protocol: 'TCP' },
      why: 'a port and its name may be listed only once',
    },
    {
      paths: ['spec.ports'],
      ...PORTS,
      defaults: { protocol: 'TCP', name: 'unset' },
      why: 'each port of a Service needs its own number and name',
    },
    {
      paths: anywhere('tolerations'),
      identity: ['key', 'operator', 'value', 'effect'],
      defaults: { operator: 'Equal' },
    },
    { paths: anywhere('env'), identity: ['name'], why: 'the later variable would hide the earlier' },
    { paths: anywhere('hostAliases'), identity: ['ip'] },
    { paths: ['**.topologySpreadConstraints'], identity: ['topologyKey', 'whenUnsatisfiable'] },
    {
      paths: ['**.configMap.items', '**.secret.items', '**.downwardAPI.items'],
      identity: ['path'],
      why: 'a volume has one file at a path',
    },
    { paths: ['**.resizePolicy'], identity: ['resourceName'] },
    { paths: ['**.readinessGates'], identity: ['conditionType'] },
    { paths: ['metadata.ownerReferences'], identity: ['uid'] },
    { paths: ['status.conditions'], identity: ['type'] },
    { paths: ['subjects'], identity: ['kind', 'namespace', 'name'] },
    {
      paths: [
        'metadata.finalizers',
        ...below('**.capabilities', ['add', 'drop']),
        ...below('**.rules.*', ['apiGroups', 'resources', 'nonResourceURLs', 'verbs']),
        '**.openAPIV3Schema.**.required',
        'spec.externalIPs',
        'spec.policyTypes',
        '**.supplementalGroups',
        '**.tls.*.hosts',
        '**.hostAliases.*.hostnames',
      ],
      ...SET,
    },
    {
      paths: [
        '**.openAPIV3Schema.**.enum',
        '**.rules.*.resourceNames',
        '**.loadBalancerSourceRanges',
        '**.matchExpressions.*.values',
      ],
      ...CHOICES,
    },
    { paths: ['resources'], forms: ['{address}?{version}', '{address}'], identity: ['address'] },
    { paths: ['configMapGenerator.*.literals', 'secretGenerator.*.literals'], ...ASSIGNMENTS },
  ],
};
