import type { JSX } from 'preact';
import { useContext } from 'preact/hooks';
import type { LinkPath } from '../../../server/src/protocol/panel';
import type { ReportView } from '../../../server/src/protocol/views';
import { ApplyButton } from '../common/ApplyButton';
import { Notice } from '../common/Notice';
import { ExportMenu } from '../export/ExportMenu';
import { curveExports } from '../export/reportScene';
import { DocumentContext, SendContext } from '../shell/host';
import { CurvePlot } from './CurvePlot';
import { SortableTable } from './SortableTable';
import type { Walk } from './Walker';

interface Props {
  view: ReportView;
  onFollow: (step: LinkPath[number], name: string, walk?: Walk) => void;
}

export function Report({ view, onFollow }: Props): JSX.Element {
  const send = useContext(SendContext);
  const { canApply, canSampleAgain, refusal } = useContext(DocumentContext);
  const { title, paragraphs, curve, tables } = view;
  return (
    <section class="view view-report" data-view="report" aria-label="Report">
      <div class="toolbar headline">
        <h2 class="report-title">{title}</h2>
        {canSampleAgain && (
          <button type="button" class="button" onClick={() => send?.({ type: 'sampleAgain' })}>
            Sample again
          </button>
        )}
        {canApply && <ApplyButton title="Write the new numbers to the document" />}
        {curve && <ExportMenu offers={curveExports(curve, title, tables.length === 0)} />}
      </div>
      {refusal && <Notice severity="warning">{refusal}</Notice>}
      {paragraphs.map((paragraph, index) => (
        <p key={index} class="report-paragraph">
          {paragraph}
        </p>
      ))}
      {curve && <CurvePlot curve={curve} />}
      {tables.map((table, index) => (
        <SortableTable
          // The sorting and the filter last only while the report and its columns stay the same.
          key={[title, index, ...table.columns.map((column) => column.title)].join('\n')}
          table={table}
          name={table.caption ?? title}
          isSecondary={curve !== undefined}
          ignoresHost={index > 0}
          onFollow={(link, name, walk) => onFollow({ table: index, link }, name, walk)}
        />
      ))}
    </section>
  );
}
