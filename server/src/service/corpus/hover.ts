import type { LexiconCounts } from '../../core/estimation/lexicon/counts';
import { nameOf } from '../../core/files/file-uris';
import type { LabelSpan } from '../../core/formats/label-spans';
import { findSpelling } from '../../core/text/spelling';
import { excerpt } from '../../core/util/excerpt';
import { counted } from '../../protocol/numbers';
import type { Hover, Query } from '../language';
import { countList, percentage } from '../wording';
import { glossaryOf, type Glossary } from './glossary';
import { phraseIndexOf } from './phrase-index';
import { spanAt } from './span-at';
import { linkedAt } from './traces';
import { tagsOfWord, wordIndexOf, wordsOfTag } from './word-index';

const MAX_LISTED = 8;

type Details = (string | false | undefined)[];

function describeWord(counts: LexiconCounts, word: string, place: string): string | undefined {
  const id = findSpelling(word, (spelling) => counts.findWord(spelling));
  if (id === undefined) return undefined;
  return `${counted(counts.wordTotals[id], 'time')} ${place}: ${countList(tagsOfWord(counts, id), 2 * MAX_LISTED)}`;
}

async function aboutWord({ document, services: { taggers, workspace } }: Query, word: string): Promise<Details> {
  const counts = await wordIndexOf(document);
  const tagger = taggers.peek(document);
  const { uri } = taggers.modelOf(document);
  const model = workspace.corpusOf(uri) ?? nameOf(uri);
  const lower = word.toLowerCase();
  return [
    describeWord(counts, word, 'in this file') ?? 'Not tagged anywhere in this file.',
    lower !== word && describeWord(counts, lower, `as “${lower}”`),
    tagger?.base.data && describeWord(tagger.lexicon, word, `${tagger.base.learns ? 'together with' : 'in'} ${model}`),
  ];
}

async function aboutTag({ document }: Query, tag: string): Promise<Details> {
  const counts = await wordIndexOf(document);
  const { tagCounts, tokens } = document.corpus!.totals;
  const count = tagCounts.get(tag) ?? 0;
  if (count === 0) return [];
  return [
    `${counted(count, 'token')} in this file (${percentage(count / tokens)})`,
    `Commonest: ${countList(wordsOfTag(counts, tag), MAX_LISTED)}`,
  ];
}

async function aboutPhrases({ document }: Query, name: string): Promise<Details> {
  const index = await phraseIndexOf(document);
  const yields = index.yieldsOf(name);
  return [
    `${counted(index.totals.get(name) ?? 0, 'phrase')} in this file`,
    yields.size > 0 && `Commonest: ${countList(yields, MAX_LISTED)}`,
  ];
}

function aboutLink({ document, position }: Query): Details {
  const linked = linkedAt(document, position);
  if (!linked) return [];
  const { antecedent, words, traces } = linked;
  const phrase = words.length > 0 ? `${antecedent.label} “${excerpt(words)}”` : antecedent.label;
  return [
    linked.isOnAntecedent
      ? `${counted(traces.length, 'other place')} in this tree stand${traces.length === 1 ? 's' : ''} for ${phrase}.`
      : `Stands for ${phrase}.`,
  ];
}

async function describe(
  query: Query,
  { kind, text }: LabelSpan,
  glossary: Glossary,
): Promise<{ meaning?: string; details: Details }> {
  switch (kind) {
    case 'word':
      return { details: await aboutWord(query, text) };
    case 'tag':
      return { meaning: glossary.ofTag(text), details: await aboutTag(query, text) };
    case 'category':
      return { meaning: glossary.ofLabel(text), details: await aboutPhrases(query, text) };
    case 'function':
      return { meaning: glossary.ofFunction(text), details: await aboutPhrases(query, `-${text}`) };
    case 'trace':
    case 'index':
      return { meaning: kind === 'trace' ? glossary.ofTrace(text) : undefined, details: aboutLink(query) };
  }
}

export async function hover(query: Query): Promise<Hover | undefined> {
  const { document, position, services } = query;
  const [{ version }, span] = [document, spanAt(document, position)];
  if (!span) return undefined;
  const glossary = await glossaryOf(document, services.workspace);
  if (document.version !== version) return undefined;
  const { meaning, details } = await describe(query, span, glossary);
  const paragraphs = [
    meaning && meaning[0].toUpperCase() + meaning.slice(1),
    ...details,
    span.kind !== 'word' && glossary.fault,
  ];
  const shown = paragraphs.filter((text) => typeof text === 'string');
  return shown.length > 0 ? { range: span.range, title: span.text, paragraphs: shown } : undefined;
}
