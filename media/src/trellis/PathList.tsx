import { Fragment, type JSX } from 'preact';
import { formatProbability } from '../../../server/src/protocol/numbers';
import type { TrellisView } from '../../../server/src/protocol/sentence-views';
import { classes } from '../common/classes';
import { formatPercent, fromLog10, shareOf } from '../common/probabilities';
import { Probability } from '../common/Probability';
import { useListbox } from '../hooks/useListbox';

/** In a longer sentence, a path shows only the words where it differs from the best path. */
const MAX_WORDS_IN_FULL = 8;

interface Props {
  view: TrellisView;
  paths: NonNullable<TrellisView['paths']>;
  chosen: number;
  rightToLeft: boolean;
  onChoose: (tags: readonly string[]) => void;
}

export function PathList({ view, paths, chosen, rightToLeft, onChoose }: Props): JSX.Element {
  const { list, option } = useListbox({
    length: paths.length,
    selected: chosen,
    onSelect: (rank) => onChoose(paths[rank ?? 0].tags),
  });
  const isShort = view.columns.length <= MAX_WORDS_IN_FULL;

  function drawPath({ tags, log10 }: Props['paths'][number], rank: number): JSX.Element {
    const words = view.columns.map(({ word }, column) => ({
      word,
      tag: tags[column],
      differs: tags[column] !== paths[0].tags[column],
    }));
    const isShown = (column: number): boolean => isShort || words[column].differs;
    const differences = words.filter(({ differs }) => differs).map(({ word, tag }) => `${word} as ${tag}`);
    const label = [`Path ${rank + 1}`, formatProbability(log10), rank === 0 ? 'the best' : differences.join(', ')];
    return (
      <div key={rank} class="choice" aria-label={label.join(', ')} {...option(rank)}>
        <span class="result-number">{rank + 1}</span>
        <Probability log10={log10} />
        <span class="hint number" title="Its share of all paths">
          {formatPercent(fromLog10(shareOf(log10, view.totalLog10)))}
        </span>
        <span class="path-tags" dir={rightToLeft ? 'rtl' : 'ltr'}>
          {rank === 0 && !isShort ? (
            <span class="hint">the best path</span>
          ) : (
            words.map(({ word, tag, differs }, column) =>
              isShown(column) ? (
                <Fragment key={column}>
                  <span class={classes('tagged-word', { differs })}>
                    <bdi>{word}</bdi>
                    <bdi class="tag">{tag}</bdi>
                  </span>{' '}
                </Fragment>
              ) : (
                (column === 0 || isShown(column - 1)) && '… '
              ),
            )
          )}
        </span>
      </div>
    );
  }

  return (
    <>
      <h2 class="hint">The likeliest paths</h2>
      <div class="path-list" aria-label="The likeliest paths" {...list}>
        {paths.map(drawPath)}
      </div>
    </>
  );
}
