import { readContainer } from '../formats/saved/container';
import type { FormatName, Verb } from '../protocol/request-parts';
import { aboutFile, FileError } from './files/files';
import { savedKind } from './kinds';
import { asText, type SavedSource, type Source, type TextSource } from './sources/source';

interface Ability {
  /** The first is what the file does when no verb is named. Every file also serves `score`, if that is named. */
  verbs: Verb[];
  description: string;
  /** It is a model as it stands, and holds no sentences. */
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

/** Asking what a saved model can do and then loading it checks and parses it once. */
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

/** The verb that all of `sources` serve: the one asked for, or else their own. */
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

/** Files that hold sentences to learn from or to score against. */
export function asCorpus(sources: readonly Source[]): TextSource[] {
  const model = sources.map(asText).find((source) => abilityOf(source).isModel);
  if (model) throw new FileError(model.name, `it is ${abilityOf(model).description}, and sentences are needed here`);
  return sources.map(asText);
}
