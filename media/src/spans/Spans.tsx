import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { counted } from '../../../server/src/protocol/numbers';
import type { SpansView } from '../../../server/src/protocol/sequence-views';
import { Bar } from '../common/BarList';
import { classes } from '../common/classes';
import { formatPercent } from '../common/probabilities';
import { SCREEN } from '../common/Shapes';
import { ExportMenu } from '../export/ExportMenu';
import { spansExports } from '../export/spansScene';
import { useListbox } from '../hooks/useListbox';
import { usePreference } from '../hooks/usePreference';
import { useSubject, useSubjectState } from '../hooks/useSubject';
import { Trellis } from '../trellis/Trellis';
import { labelColour, listedSpans, type LabelledSpan } from './pieces';
import { SpannedSentence } from './SpannedSentence';

const keyOf = ({ start, end, label }: LabelledSpan): string => `${start} ${end} ${label}`;

export function Spans({ view }: { view: SpansView }): JSX.Element {
  const words = useMemo(() => view.words.map(({ word }) => word), [view]);
  const [selectedKey, selectKey] = useSubjectState<string | null>(useSubject(words), null);
  const [wantsFeatures, setShowsFeatures] = usePreference('word features', true);
  // A CRF does not use the words' classes. Its features are in the cells of its trellis.
  const hasFeatures = !view.trellis.isConditional;
  const showsFeatures = hasFeatures && wantsFeatures;
  const spans = listedSpans(view);
  const selected = spans.find((span) => keyOf(span) === selectedKey);
  const { list, option } = useListbox({
    length: spans.length,
    selected: selected ? spans.indexOf(selected) : null,
    onSelect: (index) => selectKey(index === null ? null : keyOf(spans[index])),
  });
  const chosenCount = spans.filter(({ isChosen }) => isChosen).length;
  const trellis = useMemo(() => <Trellis view={view.trellis} isSecondary />, [view]);

  return (
    <section class="view view-spans" data-view="spans" aria-label="Spans">
      <div class="toolbar">
        <h2>
          {chosenCount > 0 ? counted(chosenCount, 'span') : 'No spans'}
          {spans.length > chosenCount && <span class="hint"> · {counted(spans.length - chosenCount, 'rival')}</span>}
        </h2>
        {hasFeatures && (
          <button
            type="button"
            class="flat-button"
            aria-pressed={showsFeatures}
            onClick={() => setShowsFeatures(!showsFeatures)}
          >
            <span class="button-text">Word features</span>
          </button>
        )}
        <ExportMenu offers={spansExports(view, showsFeatures)} />
      </div>
      <SpannedSentence {...{ view, selected, showsFeatures }} onSelect={(span) => selectKey(keyOf(span))} />
      {spans.length > 0 && (
        <div class="span-list" aria-label="Spans and their rivals" {...list}>
          {spans.map((span, index) => (
            <div
              key={keyOf(span)}
              class={classes('choice', { rival: !span.isChosen })}
              style={{ '--bar': labelColour(span.label, view, SCREEN) }}
              {...option(index)}
            >
              <span class="clipped">
                <bdi>{words.slice(span.start, span.end).join(' ')}</bdi>
              </span>
              <span class="span-label clipped">
                <bdi>{span.label}</bdi>
              </span>
              <Bar share={span.confidence} />
              <span class="number">{formatPercent(span.confidence)}</span>
              <span class="hint">{!span.isChosen && 'rival'}</span>
            </div>
          ))}
        </div>
      )}
      {trellis}
    </section>
  );
}
