import type { LinkedPlace } from '../../server/src/protocol/text';
import type { ReportView } from '../../server/src/protocol/views';
import { treeOf } from './fixtures';
import { MARKUP } from './sequence-fixtures';

export const PLACE: LinkedPlace = {
  uri: 'file:///owls.mrg',
  range: { start: { line: 2, character: 0 }, end: { line: 3, character: 11 } },
  opening: '(S\n  (N owls))',
};

const EXAMPLES: ReportView = {
  kind: 'report',
  title: 'Examples',
  paragraphs: [],
  tables: [{ columns: [{ title: 'Where' }], rows: [['owls.mrg:3']], links: [{ row: 0, place: PLACE }] }],
};

/** A row that opens a tree, a cell that opens examples, and a row that only has a place. */
export const LINKED: ReportView = {
  kind: 'report',
  title: 'Mistakes',
  paragraphs: [],
  tables: [
    {
      columns: [{ title: 'Name' }, { title: 'Missed', digits: 0 }],
      rows: [
        [MARKUP, 7],
        ['NP', 5],
        ['VP', 6],
      ],
      links: [
        { row: 0, place: PLACE, view: { kind: 'tree', tree: treeOf('(S (N owls))') } },
        { row: 1, column: 1, view: EXAMPLES },
        { row: 2, place: PLACE },
      ],
    },
  ],
};
