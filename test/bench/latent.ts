import { statSync } from 'node:fs';
import { join } from 'node:path';
import { file } from '../support/scratch';
import { measuredCommand, report } from './measure';
import { tenfold } from './tenfold';

function trainAndScore(data, name, options, targets, trees = join(data, 'gum/train.mrg')) {
  const model = file('parser.treellis');
  const training = measuredCommand(['train', 'parser', trees, '-o', model, ...options]);
  report(`Training ${name} on GUM`, training.cpuSeconds, 's of CPU', { atMost: targets.training });
  report('  from start to end', training.wallSeconds, 's');
  report('  peak memory', training.megabytes, 'MB', { atMost: targets.trainingMemory });
  report('  saved', statSync(model).size / 2 ** 20, 'MB');
  const dev = join(data, 'gum/dev.mrg');
  const parsing = measuredCommand(['eval', dev, '-m', model, '--json']);
  report('Loading it, and parsing and scoring GUM dev', parsing.cpuSeconds, 's of CPU', { atMost: targets.parsing });
  report('  from start to end', parsing.wallSeconds, 's');
  report('  peak memory', parsing.megabytes, 'MB', { atMost: targets.parsingMemory });
  report('  F1', JSON.parse(parsing.stdout).f1, '%', { atLeast: targets.f1, digits: 2 });
}

export function latent(data) {
  trainAndScore(data, 'a latent grammar', [], {
    training: 420,
    trainingMemory: 1000,
    parsing: 40,
    parsingMemory: 500,
    f1: 83,
  });
}

export function product(data) {
  trainAndScore(data, 'a product of 4 latent grammars', ['--grammars', '4'], { f1: 83 });
}

export function latentAtScale(data) {
  trainAndScore(data, 'a latent grammar, at ten times the size,', [], {}, tenfold(join(data, 'gum/train.mrg')));
}
