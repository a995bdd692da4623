import type { JSX } from 'preact';
import type { View } from '../../../server/src/protocol/views';
import { Audit } from '../audit/Audit';
import { Automaton } from '../automaton/Automaton';
import { Chart } from '../chart/Chart';
import { Classification } from '../classification/Classification';
import { LinkedReport } from '../report/LinkedReport';
import { WordScores } from '../scores/WordScores';
import { Spans } from '../spans/Spans';
import { Tree } from '../tree/Tree';
import { Trellis } from '../trellis/Trellis';
import { SkippedNotice } from './SkippedNotice';

export function AnyView({ view }: { view: View }): JSX.Element {
  return (
    <>
      {view.skipped && <SkippedNotice skipped={view.skipped} />}
      {drawView(view)}
    </>
  );
}

function drawView(view: View): JSX.Element {
  switch (view.kind) {
    case 'trellis':
      return <Trellis view={view} />;
    // Both kinds use one component, so that the selection stays while edits to a grammar lose and regain the parse.
    case 'chart':
    case 'no-parse':
      return <Chart view={view} />;
    case 'tree':
    case 'comparison':
      return <Tree view={view} />;
    case 'automaton':
      return <Automaton view={view} />;
    case 'word-scores':
      return <WordScores view={view} />;
    case 'classification':
      return <Classification view={view} />;
    case 'audit':
      return <Audit key={view.id} view={view} />;
    case 'spans':
      return <Spans view={view} />;
    case 'report':
      return <LinkedReport view={view} draw={(opened) => <AnyView view={opened} />} />;
  }
}
