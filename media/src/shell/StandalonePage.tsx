import type { JSX } from 'preact';
import type { ExportedPage } from '../../../server/src/protocol/panel';
import { Icon } from '../common/Icon';
import { AnyView } from './AnyView';

export function StandalonePage({ page }: { page: ExportedPage }): JSX.Element {
  return (
    <>
      <header class="page-header">
        <Icon name="model" />
        <h1 class="model-name">{page.modelName}</h1>
      </header>
      <main class="stage">
        <div class="stage-view">
          <AnyView view={page.view} />
        </div>
      </main>
    </>
  );
}
