import { join } from 'node:path';
import { AUTOMATON } from '../../server/src/core/models/automaton/kind';
import { sweepAlphas } from '../../server/src/core/reports/alpha-sweep';
import { readSource } from '../support/sources';
import { QUIET, RUN } from '../support/texts';
import { medianSeconds, report, wallSeconds } from './measure';

export function automata(data) {
  const options = { tokenized: true, alpha: 0.0005 };
  const sources = ['train', 'dev'].map((name) => [readSource(join(data, `atis/${name}.txt`))]);
  const [train, dev] = sources.map((own) => [...AUTOMATON.read(own, options, QUIET)]);
  const learn = (smoothing?) => AUTOMATON.train(train, { ...options, smoothing }, QUIET);
  report('MDI on ATIS at α = 0.0005, first run', wallSeconds(learn), 's', { atMost: 10 });

  const perplexity = (smoothing) => AUTOMATON.evaluate(learn(smoothing), dev, RUN, QUIET).figures.perplexityKnown;
  const epsilon = perplexity('epsilon');
  report('Perplexity on ATIS dev, known words: epsilon', epsilon, '', { digits: 2 });
  report('  absolute', perplexity('absolute'), '', { atMost: epsilon, digits: 2 });
  report('  per-word', perplexity('per-word'), '', { atMost: 12, digits: 2 });

  const model = learn();
  const tokens = dev.reduce((sum, { words }) => sum + words.length + 1, 0);
  const seconds = medianSeconds(21, () => dev.forEach((sentence) => model.score(sentence, RUN)));
  report('Scoring ATIS dev by the automaton, warm', tokens / seconds, 'tokens/s');
  report(
    'A sweep over α on ATIS',
    wallSeconds(() => sweepAlphas(sources[0], options, QUIET)),
    's',
  );
}
