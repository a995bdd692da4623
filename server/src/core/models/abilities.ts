import type { FormatName, Verb } from '../../protocol/request-parts';
import type { Layer } from '../corpus/sentence';
import { readContainer } from '../formats/saved/container';
import type { ModelKind } from '../interfaces/kind';
import { asText, type SavedSource, type Source, type TextSource } from '../sources/source';
import { aboutFile, FileError } from '../util/file-errors';
import { joined } from '../util/joined';
import { savedKind } from './kinds';

interface Ability {
  /** The verbs that the file serves; the first is its default. Every file also serves `score` on request. */
  verbs: Verb[];
  description: string;
  /** The layers that the format can hold. */
  layers?: readonly Layer[];
  /** Whether the file is already a model, and so holds no sentences. */
  isModel?: boolean;
}

const TAGGED: readonly Layer[] = ['words', 'tags', 'spans'];

export const ABILITIES: Readonly<Record<FormatName, Ability>> = {
  'word-tag': { verbs: ['tag'], description: 'a tagged corpus', layers: TAGGED },
  vertical: { verbs: ['tag'], description: 'a tagged corpus', layers: TAGGED },
  conllu: {
    verbs: ['tag'],
    description: 'a CoNLL-U corpus',
    layers: [...TAGGED, 'lemma', 'upos', 'xpos', 'feats', 'deps', 'misc', 'dependencies'],
  },
  trees: { verbs: ['parse', 'tag'], description: 'a treebank', layers: ['words', 'tags', 'tree'] },
  pcfg: { verbs: ['parse'], description: 'a grammar', isModel: true },
  hmm: { verbs: ['tag'], description: 'a Markov model', isModel: true },
  arpa: { verbs: ['score'], description: 'an n-gram model', isModel: true },
  text: { verbs: [], description: 'plain text', layers: ['words'] },
};

const ACTIVITIES: Readonly<Record<Verb, string>> = { tag: 'tagging', parse: 'parsing', score: 'scoring' };

const NEEDS: Readonly<Record<Verb, string>> = {
  tag: 'a tagged corpus, a treebank, an .hmm file or a saved tagger',
  parse: 'a grammar, a treebank or a saved grammar or parser',
  score: 'a model or some text',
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
    ? `${ACTIVITIES[verb]} needs ${NEEDS[verb]}`
    : 'a model is a tagged corpus, a treebank, a grammar or a saved model; “--as lm” makes one of any text';
  throw new FileError(sources[unable].name, `it reads as ${abilities[unable].description}, and ${need}`);
}

export function hasLayers({ layers = [] }: Ability, needs: readonly Layer[]): boolean {
  return needs.every((layer) => layers.includes(layer));
}

/** Throws unless the format of every source can hold the layers that a kind learns from. */
export function requireLayers(sources: readonly TextSource[], { needs, verb, description }: ModelKind): void {
  // Only reading shows whether a file's tags mark spans, so any file with tags is tried.
  const layers = needs.map((layer) => (layer === 'spans' ? 'tags' : layer));
  const unfit = sources.find((source) => !hasLayers(abilityOf(source), layers));
  if (!unfit) return;
  const fit = Object.values(ABILITIES).filter((ability) => hasLayers(ability, needs));
  const files = joined([...new Set(fit.map((ability) => ability.description))], 'or');
  throw new FileError(
    unfit.name,
    `it reads as ${abilityOf(unfit).description}, and ${ACTIVITIES[verb]} needs ${files} to train ${description} on`,
  );
}

/** Returns the sources as files of sentences to learn from or to score against. It throws if one is a model. */
export function asCorpus(sources: Iterable<Source>): TextSource[] {
  const texts = [...sources].map(asText);
  const model = texts.find((source) => abilityOf(source).isModel);
  if (model) throw new FileError(model.name, `it is ${abilityOf(model).description}, and sentences are needed here`);
  return texts;
}
