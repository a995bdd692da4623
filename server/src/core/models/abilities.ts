import { readContainer } from '../formats/saved/container';
import type { FormatName, Verb } from '../../protocol/request-parts';
import { aboutFile, FileError } from '../util/file-errors';
import { savedKind } from './kinds';
import { asText, type SavedSource, type Source, type TextSource } from '../sources/source';

interface Ability {
  /** The verbs that the file serves; the first is its default. Every file also serves `score` on request. */
  verbs: Verb[];
  description: string;
  /** Whether the file is already a model, and so holds no sentences. */
  isModel?: boolean;
}

export const ABILITIES: Readonly<Record<FormatName, Ability>> = {
  'word-tag': { verbs: ['tag'], description: 'a tagged corpus' },
  vertical: { verbs: ['tag'], description: 'a tagged corpus' },
  conllu: { verbs: ['tag'], description: 'a CoNLL-U corpus' },
  trees: { verbs: ['parse', 'tag'], description: 'a treebank' },
  pcfg: { verbs: ['parse'], description: 'a grammar', isModel: true },
  hmm: { verbs: ['tag'], description: 'a Markov model', isModel: true },
  arpa: { verbs: ['score'], description: 'an n-gram model', isModel: true },
  text: { verbs: [], description: 'plain text' },
};

const NEEDS: Readonly<Record<Verb, string>> = {
  tag: 'tagging needs a tagged corpus, a treebank, an .hmm file or a saved tagger',
  parse: 'parsing needs a grammar, a treebank or a saved grammar or parser',
  score: 'scoring needs a model or some text',
};

const containers = new WeakMap<SavedSource, ReturnType<typeof readContainer>>();

/** Reads a saved model's container. It is cached, so inspecting and then loading a model parses the file once. */
export function containerOf(source: SavedSource): ReturnType<typeof readContainer> {
  return containers.get(source) ?? containers.set(source, readContainer(source.bytes)).get(source)!;
}

export function abilityOf(source: Source): Ability {
  if (source.kind === 'text' && 'isForeign' in source.format)
    return { verbs: [], description: source.format.description, isModel: true };
  if (source.kind === 'text') return ABILITIES[source.format.name];
  const { verb, description } = aboutFile(source.name, () => savedKind(containerOf(source).header.kind));
  return { verbs: [verb], description: description.replace(/^an? /, 'a saved '), isModel: true };
}

/** Returns the `wanted` verb, or else the first one that all `sources` serve. It throws if a source cannot serve it. */
export function verbFor(sources: readonly Source[], wanted?: Verb): Verb {
  const abilities = sources.map(abilityOf);
  if (wanted === 'score') return wanted;
  const verb =
    wanted ?? abilities[0].verbs.find((candidate) => abilities.every(({ verbs }) => verbs.includes(candidate)));
  const unable = abilities.findIndex(({ verbs }) => !verb || !verbs.includes(verb));
  if (verb && unable < 0) return verb;
  const need = verb
    ? NEEDS[verb]
    : 'a model is a tagged corpus, a treebank, a grammar or a saved model; “--as lm” makes one of any text';
  throw new FileError(sources[unable].name, `it reads as ${abilities[unable].description}, and ${need}`);
}

/** Returns the sources as files of sentences to learn from or to score against. It throws if one is a model. */
export function asCorpus(sources: readonly Source[]): TextSource[] {
  const model = sources.map(asText).find((source) => abilityOf(source).isModel);
  if (model) throw new FileError(model.name, `it is ${abilityOf(model).description}, and sentences are needed here`);
  return sources.map(asText);
}
