import type { JSX } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { counted, formatCount } from '../../../server/src/protocol/numbers';
import type { PanelResults } from '../../../server/src/protocol/panel';
import { ApplyButton } from '../common/ApplyButton';
import { isActivation, moveForKey, moveInList } from '../common/keys';
import { useRovingFocus } from '../hooks/useRovingFocus';
import type { Send } from './host';
import { LazyBlock } from './LazyBlock';
import { ResultText } from './ResultText';

const BLOCK_LENGTH = 20;
const ESTIMATED_ROW_HEIGHT = 44;

export function Results({ results, send }: { results: PanelResults; send: Send }): JSX.Element {
  const { sentences, selected, canApply } = results;
  // The cursor runs ahead of the host's answers, which must not pull it back while an arrow key is held.
  const [wantedCursor, setCursor] = useState(selected);
  const cursor = Math.min(wantedCursor, sentences.length - 1);
  const list = useRovingFocus(cursor);
  useLayoutEffect(() => {
    if (!document.hasFocus() || !list.current?.contains(document.activeElement)) setCursor(selected);
  }, [selected]);

  function select(index: number): void {
    setCursor(index);
    send({ type: 'selectResult', index });
  }

  function onKeyDown(event: KeyboardEvent): void {
    const move = moveForKey(event);
    if (!move && !isActivation(event)) return;
    event.preventDefault();
    const index = move ? moveInList(cursor, sentences.length, move) : cursor;
    if (!move || index !== cursor) select(index);
  }

  function drawRow(index: number): JSX.Element {
    return (
      <div
        key={index}
        class="choice result"
        role="option"
        aria-selected={index === selected}
        aria-posinset={index + 1}
        aria-setsize={sentences.length}
        tabindex={index === cursor ? 0 : -1}
        onClick={() => select(index)}
      >
        <span class="result-number" aria-hidden="true">
          {index + 1}
        </span>
        <ResultText result={sentences[index]} />
      </div>
    );
  }

  const failures = sentences.filter(({ output }) => output === null).length;
  const blocks = Array.from({ length: Math.ceil(sentences.length / BLOCK_LENGTH) }, (_, block) => {
    const start = block * BLOCK_LENGTH;
    const length = Math.min(BLOCK_LENGTH, sentences.length - start);
    return (
      <LazyBlock
        key={block}
        estimatedHeight={length * ESTIMATED_ROW_HEIGHT}
        required={cursor >= start && cursor < start + length}
        draw={() => Array.from({ length }, (_, offset) => drawRow(start + offset))}
      />
    );
  });

  return (
    <section class="results" aria-label="Results">
      <div class="toolbar">
        <h2>
          {counted(sentences.length, 'sentence')}
          {failures > 0 && ` · ${formatCount(failures)} failed`}
        </h2>
        {canApply && <ApplyButton title="Replace the selection with the result" />}
        <button type="button" class="button" onClick={() => send({ type: 'copy' })}>
          Copy
        </button>
      </div>
      <div ref={list} class="results-list" role="listbox" aria-label="Sentences" onKeyDown={onKeyDown}>
        {blocks}
      </div>
    </section>
  );
}
