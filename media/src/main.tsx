import { render } from 'preact';
import { EXPORTED_DATA_ID, ROOT_ELEMENT_ID, type ExportedPage } from '../../server/src/protocol/panel';
import '../styles/theme.css';
import '../styles/controls.css';
import '../styles/shell.css';
import '../styles/views.css';
import '../styles/trellis.css';
import '../styles/features.css';
import '../styles/pins.css';
import '../styles/chart.css';
import '../styles/tree.css';
import '../styles/tree-editing.css';
import '../styles/comparison.css';
import '../styles/automaton.css';
import '../styles/scores.css';
import '../styles/classification.css';
import '../styles/spans.css';
import '../styles/report.css';
import '../styles/audit.css';
import '../styles/concordance.css';
import { connectToHost } from './shell/host';
import { Panel } from './shell/Panel';
import { StandalonePage } from './shell/StandalonePage';

const root = document.getElementById(ROOT_ELEMENT_ID);
const exportedJson = document.getElementById(EXPORTED_DATA_ID)?.textContent;

if (root) {
  root.replaceChildren();
  if (exportedJson) render(<StandalonePage page={JSON.parse(exportedJson) as ExportedPage} />, root);
  else render(<Panel host={connectToHost()} />, root);
}
