import { join } from 'node:path';
import { file, treellis } from '../support/scratch';
import { measuredCommand } from './measure';
import { enlarged, tenfold } from './tenfold';

const CORPORA = {
  POS: 'ewt/train.pos',
  DEV_POS: 'ewt/dev.pos',
  TREES: 'gum/train.mrg',
  DEV_TREES: 'gum/dev.mrg',
  CONLLU: 'ewt/dev.conllu',
  NAMES: 'entities/train.iob',
  ATIS: 'atis/train.txt',
  ATIS_DEV: 'atis/dev.txt',
};
const SENTENCES_PARSED = 10;

/** Capitals stand for files, and `_` for a space. Those that start with `FIRST_` are of the first size in both runs. */
const COMMANDS = [
  'check POS',
  'check CONLLU',
  'check TREES',
  'stats POS',
  'overview POS',
  'overview TREES',
  'search NP_<_PP TREES',
  'search [tag="JJ"]+_[tag="NN.*"] POS',
  'rewrite NP=a_>_VP relabel_a_NP-OBJ TREES',
  'audit DEV_POS',
  'audit DEV_TREES',
  'collocations POS',
  'format TREES --style line',
  'convert POS --to conllu',
  'compare annotations POS POS',
  'compare smoothings ATIS',
  'compare alphas ATIS_DEV',
  'train tagger POS -o TAGGER',
  'train grammar TREES --vertical 2 -o GRAMMAR',
  'train lm POS -o LM',
  'train automaton ATIS -o AUTOMATON',
  'train entities NAMES -o FINDER',
  'convert LM --to arpa',
  'eval POS',
  'reestimate --states 8 --iterations 3 ATIS -o HMM',
  'explain -m TAGGER It_works_.',
  'sample -m LM -n 1000',
  'classify -m FIRST_LM -m FIRST_AUTOMATON ATIS',
  'tag -m FIRST_TAGGER POS',
  'tag -m FIRST_TAGGER POS --jobs 2',
  'score -m FIRST_LM POS',
  'parse -m FIRST_GRAMMAR SAMPLE',
];

function filesAt(corpusOf, sample) {
  return {
    ...Object.fromEntries(Object.entries(CORPORA).map(([name, path]) => [name, corpusOf(path)])),
    ...Object.fromEntries(
      ['TAGGER', 'GRAMMAR', 'LM', 'AUTOMATON', 'FINDER'].map((name) => [name, file(`${name}.treellis`)]),
    ),
    HMM: file('learned.hmm'),
    SAMPLE: file('sample.txt', sample),
  };
}

/** Every command on the data and on ten times as much. */
export function scale(data) {
  const sentences = treellis(['convert', join(data, CORPORA.DEV_TREES), '--to', 'text']).stdout.split('\n');
  const sample = sentences.slice(0, SENTENCES_PARSED).join('\n');
  const sizes = [
    filesAt((path) => join(data, path), sample),
    filesAt((path) => tenfold(join(data, path)), enlarged(sample, '.txt')),
  ];
  const firsts = Object.fromEntries(Object.entries(sizes[0]).map(([name, path]) => [`FIRST_${name}`, path]));
  console.log(`${'CPU seconds and peak MB'.padEnd(54)}${'once'.padStart(16)}${'ten times'.padStart(16)}`);
  for (const command of COMMANDS) {
    const words = command.split(' ');
    const figures = sizes
      .map((files) => measuredCommand(words.map((word) => files[word] ?? firsts[word] ?? word.replaceAll('_', ' '))))
      .map(({ cpuSeconds, megabytes }) => cpuSeconds.toFixed(1).padStart(10) + megabytes.toFixed(0).padStart(6));
    console.log(command.padEnd(54) + figures.join(''));
  }
}
