// Source: `helm dependency update` in Helm's documentation.
import type { Profile } from '../profile';
import { RECORD } from './lock';

export const HELM_LOCK: Profile = {
  name: 'helm-lock',
  title: 'Helm lock file',
  files: ['Chart.lock'],
  keys: [{ dependencies: '*', digest: 'sha256:*', generated: '*' }],
  rules: [
    { paths: ['dependencies'], identity: ['name'] },
    { paths: ['dependencies.*'], ...RECORD },
    { paths: ['digest', 'generated'], generated: true },
  ],
  lock: { manifest: 'Chart.yaml', command: ['helm', 'dependency', 'update'], stamp: ['digest'] },
};
