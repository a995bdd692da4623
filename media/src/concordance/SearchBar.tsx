import type { JSX } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import type { PatternProblem, SearchScope, SearchStatus } from '../../../server/src/protocol/search';
import { IconButton } from '../common/IconButton';
import { Notice } from '../common/Notice';
import { Switch } from '../common/Switch';
import type { Send } from '../shell/host';
import { SentenceBox, useDraft } from '../shell/SentenceBox';

const SCOPE_NAMES: Record<SearchScope, string> = { file: 'File', folder: 'Folder', corpus: 'Corpus' };

export function SearchBar({ status, send }: { status: SearchStatus; send: Send }): JSX.Element {
  const { scope, scopes, problem, canGoBack } = status;
  const draft = useDraft(status.pattern);
  const options = Object.fromEntries(Object.entries(SCOPE_NAMES).filter(([each]) => each in scopes));
  function search(within = scope): void {
    const pattern = draft.take();
    if (pattern !== '') send({ type: 'search', pattern, scope: within });
  }
  useLayoutEffect(() => {
    if (problem) draft.box.current?.setSelectionRange(problem.offset, problem.offset);
  }, [problem]);

  return (
    <header class="sentence-bar search-bar">
      {canGoBack && (
        <IconButton icon="previous" label="Back" text="Back" onClick={() => send({ type: 'closeSearch' })} />
      )}
      <SentenceBox draft={draft} label="Pattern" placeholder="NP < PP, or that/WDT" onSubmit={search}>
        <IconButton icon="submit" label="Search (Enter)" onClick={() => search()} />
      </SentenceBox>
      {Object.keys(options).length > 1 && (
        <Switch label="Search in" options={options as typeof SCOPE_NAMES} value={scope} onChange={search} />
      )}
    </header>
  );
}

export function Mistake({ problem: { text, offset, reason } }: { problem: PatternProblem }): JSX.Element {
  const [character = ''] = text.slice(offset);
  return (
    <Notice severity="error">
      <p>{reason}</p>
      <code class="pattern-mistake">
        {text.slice(0, offset)}
        <mark aria-label={`character ${offset + 1}`}>{character || ' '}</mark>
        {text.slice(offset + character.length)}
      </code>
    </Notice>
  );
}
