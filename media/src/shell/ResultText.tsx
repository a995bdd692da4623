import { Fragment, type JSX } from 'preact';
import type { AnnotatedSentence } from '../../../server/src/protocol/model-requests';
import { Icon } from '../common/Icon';
import { isRightToLeft } from '../common/words';
import { readTaggedWords, readTreePieces } from './resultPieces';

export function ResultText({ result }: { result: AnnotatedSentence }): JSX.Element {
  const { output, sentence, problem } = result;
  if (output === null) {
    return (
      <div class="result-text result-failed">
        <Icon name="warning" /> <bdi>{sentence.text}</bdi> <span class="result-problem">{problem}</span>
      </div>
    );
  }
  const tagged = readTaggedWords(output, sentence.words);
  if (tagged) {
    return (
      <div class="result-text" dir={isRightToLeft(tagged.map(({ word }) => word)) ? 'rtl' : 'ltr'}>
        {tagged.map(({ word, tag }, index) => (
          <Fragment key={index}>
            <span class="tagged-word">
              <bdi>{word}</bdi>
              <bdi class="tag">{tag}</bdi>
            </span>{' '}
          </Fragment>
        ))}
      </div>
    );
  }
  return (
    <div class="result-text">
      {readTreePieces(output).map(({ kind, text }, index) => (
        <bdi key={index} class={`result-${kind}`} dir="ltr">
          {text}
        </bdi>
      ))}
    </div>
  );
}
