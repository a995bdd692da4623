import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { SpansView } from '../../../server/src/protocol/sequence-views';
import { classes } from '../common/classes';
import { formatPercent } from '../common/probabilities';
import { reveal } from '../common/scrolling';
import { SCREEN } from '../common/Shapes';
import { isRightToLeft } from '../common/words';
import { labelColour, piecesOf, type LabelledSpan, type Piece } from './pieces';

interface Props {
  view: SpansView;
  selected: LabelledSpan | undefined;
  showsFeatures: boolean;
  onSelect: (span: LabelledSpan) => void;
}

export function SpannedSentence({ view, selected, showsFeatures, onSelect }: Props): JSX.Element {
  const frame = useRef<HTMLDivElement | null>(null);
  useLayoutEffect(() => {
    const marked = frame.current?.querySelector('.marked');
    if (frame.current && marked) reveal(frame.current, marked);
  }, [selected]);

  function drawWords({ start, end }: Piece): JSX.Element[] {
    return view.words.slice(start, end).map(({ word, feature, unknown }, offset) => {
      const marked = selected && start + offset >= selected.start && start + offset < selected.end;
      return (
        <span
          key={start + offset}
          class={classes('span-word', { marked })}
          title={[!view.trellis.isConditional && feature, unknown && 'unknown to the model']
            .filter(Boolean)
            .join(' · ')}
        >
          <bdi class={classes('word', { unknown })}>{word}</bdi>
          {showsFeatures && <bdi class="span-feature">{feature}</bdi>}
        </span>
      );
    });
  }

  function drawPiece(piece: Piece): JSX.Element | JSX.Element[] {
    const { span } = piece;
    if (!span) return drawWords(piece);
    return (
      <span
        key={piece.start}
        class="span"
        style={{ '--bar': labelColour(span.label, view, SCREEN) }}
        onClick={() => onSelect(span)}
      >
        {drawWords(piece)}
        <span class="span-label">
          <bdi>{span.label}</bdi> <span class="number">{formatPercent(span.confidence)}</span>
        </span>
      </span>
    );
  }

  const rightToLeft = isRightToLeft(view.words.map(({ word }) => word));
  return (
    <div
      ref={frame}
      class="spanned-sentence"
      role="group"
      aria-label="The words, with their spans"
      dir={rightToLeft ? 'rtl' : 'ltr'}
    >
      {piecesOf(view).flatMap(drawPiece)}
    </div>
  );
}
