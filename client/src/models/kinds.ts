import type { Verb } from '../../../server/src/protocol/request-parts';
import type { KindName } from '../../../server/src/protocol/training';
import { holdsSentences } from '../text/languages';
import type { Inspection } from './files';

export const VERB_OF_KIND: Record<KindName, Verb> = {
  tagger: 'tag',
  grammar: 'parse',
  parser: 'parse',
  lm: 'score',
  automaton: 'score',
  entities: 'tag',
};

/** The kinds of model that a file has the annotation to train. */
export function kindsFor(format: Inspection['format']): KindName[] {
  if (!holdsSentences(format)) return [];
  if (format === 'text') return ['lm', 'automaton'];
  const ofAnnotation: KindName[] = format === 'trees' ? ['grammar', 'parser'] : ['entities'];
  return ['lm', 'automaton', 'tagger', ...ofAnnotation];
}
