import type { JSX } from 'preact';
import { useContext, useMemo } from 'preact/hooks';
import { counted } from '../../../server/src/protocol/numbers';
import type { NoParseView } from '../../../server/src/protocol/sentence-views';
import { classes } from '../common/classes';
import { LineLinks } from '../common/LineLinks';
import { Notice } from '../common/Notice';
import { abridge, isRightToLeft } from '../common/words';
import { DocumentContext, SendContext } from '../shell/host';
import { layOutTree } from '../tree/layout';
import { labelMeasurer } from '../tree/measureLabels';
import { TreeDrawing } from '../tree/TreeDrawing';
import { whyUncovered, type ChartSelection } from './cells';

const PIECE_SCALE = 0.9;

interface Props {
  view: NoParseView;
  onSelect: (selection: ChartSelection) => void;
}

/** Why a sentence has no parse, and how far the grammar gets. */
export function NoParse({ view, onSelect }: Props): JSX.Element {
  const { words, unknown, cover, zeroRules = [], respelt } = view;
  const send = useContext(SendContext);
  const { canEdit, refusal } = useContext(DocumentContext);
  const drawings = useMemo(() => {
    const measure = labelMeasurer();
    return cover.map(
      ({ tree }) =>
        tree && <TreeDrawing tree={tree} layout={layOutTree(tree, new Set(), measure)} scale={PIECE_SCALE} />,
    );
  }, [cover]);
  const unknownWords = new Set(unknown.map((index) => words[index]));
  // The reason quotes each unknown word. Marking it there also keeps a right-to-left word in its place.
  const reason = view.reason.split(/(?<=“)(.+?)(?=”)/u).map((part, index) =>
    index % 2 === 1 && unknownWords.has(part) ? (
      <bdi key={index} class="word unknown">
        {part}
      </bdi>
    ) : (
      part
    ),
  );

  return (
    <>
      <Notice severity="warning">
        <b>No parse.</b> {reason} <LineLinks lines={zeroRules.flatMap(({ line }) => line ?? [])} />
      </Notice>
      {send && respelt && (
        <p>
          <button
            type="button"
            class="button"
            onClick={() => send({ type: 'submit', verb: 'parse', sentence: respelt.join(' ') })}
          >
            Parse “<bdi>{abridge(respelt, 7)}</bdi>”
          </button>
        </p>
      )}
      {canEdit && unknown.length > 0 && (
        <ul class="unknown-words" aria-label="Unknown words">
          {[...unknownWords].map((word) => (
            <li key={word}>
              <bdi class="word unknown">{word}</bdi>
              <button
                type="button"
                class="button"
                aria-label={`Add to grammar: ${word}`}
                onClick={() => send?.({ type: 'addWord', index: words.indexOf(word) })}
              >
                Add to grammar…
              </button>
            </li>
          ))}
        </ul>
      )}
      {refusal && <Notice severity="error">{refusal}</Notice>}
      {cover.length > 0 && <h2>Smallest cover: {counted(cover.length, 'piece')}</h2>}
      <div class="pane cover" role="group" aria-label="Fewest pieces" dir={isRightToLeft(words) ? 'rtl' : 'ltr'}>
        {cover.map(({ start, end, tree }, index) => (
          <button
            key={start}
            type="button"
            class={classes('cover-piece', { uncovered: !tree })}
            title="Show in the chart"
            onClick={() => onSelect({ start, end, symbol: tree?.[0]?.label })}
          >
            {drawings[index] ?? (
              <>
                <span class="hint">{whyUncovered(view, start)}</span>
                <bdi class={classes('word', { unknown: unknown.includes(start) })}>
                  {words.slice(start, end).join(' ')}
                </bdi>
              </>
            )}
          </button>
        ))}
      </div>
    </>
  );
}
