// Source: "The Notebook file format" (nbformat.readthedocs.io).
import { type Profile } from './profile';

export const JUPYTER: Profile = {
  name: 'jupyter',
  title: 'Jupyter',
  files: ['*.ipynb'],
  keys: [{ nbformat: '*', cells: '*' }],
  rules: [
    { paths: ['cells'], identity: ['id'], content: 'source', why: 'cells need different ids' },
    { paths: ['cells.*.source'], items: 'lines' },
    { paths: ['cells.*.metadata.tags'], items: 'set' },
    { paths: ['cells.*.outputs'], whole: true, why: 'outputs come from one run' },
    {
      paths: [
        'cells.*.execution_count',
        'cells.*.outputs.*.execution_count',
        'cells.*.metadata.execution',
        'cells.*.metadata.ExecuteTime',
        'metadata.language_info.version',
      ],
      whole: true,
      generated: true,
    },
  ],
};
