import { counted, formatCount } from '../../../protocol/numbers';
import { tokenQuery } from '../../../protocol/search';
import type { ReportColumn, ReportLink, ReportTable, ReportView } from '../../../protocol/views';
import { percent } from '../../evaluation/shares';
import type { Overview } from './overview';
import { rulePattern } from './rule-pattern';

const count = (title: string): ReportColumn => ({ title, digits: 0 });
const bar = (title: string): ReportColumn => ({ title, digits: 0, shape: 'bar' });
const SHARE: ReportColumn = { title: '%', digits: 1 };
const TOP = { line: 0, character: 0 };

function paragraphsOf(overview: Overview): string[] {
  const { files, sentences, tokens, words, hapaxes, untaggedTokens, trees, distinctRules, lengths, tags, ambiguity } =
    overview;
  const sizes =
    `${counted(tokens, 'token')} in ${counted(sentences, 'sentence')}${files.length > 1 ? ` and ${counted(files.length, 'file')}` : ''}: ` +
    `${counted(words, 'word form')}, ${formatCount(hapaxes)} of them seen once. ` +
    `The mean sentence has ${lengths.mean.toFixed(1)} words, the median ${lengths.median} and the longest ${formatCount(lengths.longest)}.`;
  const tagging =
    `${counted(tags.length, 'tag')}${untaggedTokens > 0 ? `, and ${counted(untaggedTokens, 'token')} without one` : ''}. ` +
    `${ambiguity.words.toFixed(1)}% of the tagged word forms have more than one, and they make up ${ambiguity.tokens.toFixed(1)}% of the tokens. ` +
    `A word’s commonest tag is right ${ambiguity.baseline.toFixed(1)}% of the time.`;
  return [
    sizes,
    ...(tags.length > 0 ? [tagging] : []),
    ...(trees > 0
      ? [`${counted(trees, 'tree')} with ${counted(distinctRules, 'distinct rule')}, not counting those for words.`]
      : []),
  ];
}

function tablesOf(overview: Overview): ReportTable[] {
  const { files, sentences, tokens, untaggedTokens, lengths, tags, ambiguity, ambiguousWords, commonestWords, rules } =
    overview;
  const searches = (patterns: string[]): ReportLink[] => patterns.map((pattern, row) => ({ row, search: { pattern } }));
  return [
    {
      caption: 'Tags',
      firstRows: 20,
      columns: [{ title: 'Tag' }, { title: 'Commonest words' }, count('Word forms'), SHARE, bar('Tokens')],
      rows: tags.map((entry) => [
        entry.tag,
        entry.examples.join(' · '),
        entry.words,
        percent(entry.count, tokens - untaggedTokens),
        entry.count,
      ]),
      links: searches(tags.map(({ tag }) => tokenQuery('tag', tag))),
    },
    {
      caption: 'Sentence lengths',
      columns: [{ title: 'Words' }, SHARE, bar('Sentences')],
      rows: lengths.bands.map(({ from, to, sentences: bandSentences }) => [
        from === to ? `${from}` : `${from}–${to}`,
        percent(bandSentences, sentences),
        bandSentences,
      ]),
    },
    {
      caption: 'Ambiguity',
      columns: [count('Tags per word'), count('Word forms'), bar('Tokens')],
      rows: ambiguity.byDegree.map((degree) => [degree.tags, degree.words, degree.tokens]),
    },
    {
      caption: 'Most ambiguous words',
      firstRows: 10,
      columns: [{ title: 'Word' }, count('Tokens'), { title: 'Tags' }],
      rows: ambiguousWords.map((entry) => [
        entry.word,
        entry.count,
        entry.tags.map(({ tag, count }) => `${tag}\u00a0${formatCount(count)}`).join(' · '),
      ]),
      links: searches(ambiguousWords.map(({ word }) => tokenQuery('word', word))),
    },
    {
      caption: 'Commonest rules',
      firstRows: 10,
      columns: [{ title: 'Rule' }, { title: '% of its label', digits: 1 }, bar('Uses')],
      rows: rules.map((rule) => [`${rule.left} → ${rule.right.join(' ')}`, rule.share, rule.count]),
      links: searches(rules.map(({ left, right }) => rulePattern(left, right))),
    },
    {
      caption: 'Commonest words',
      firstRows: 10,
      columns: [{ title: 'Word' }, SHARE, bar('Tokens')],
      rows: commonestWords.map((entry) => [entry.word, percent(entry.count, tokens), entry.count]),
      links: searches(commonestWords.map(({ word }) => tokenQuery('word', word))),
    },
    {
      caption: 'Files',
      columns: [{ title: 'File' }, count('Sentences'), bar('Tokens')],
      rows: files.length > 1 ? files.map((entry) => [entry.file, entry.sentences, entry.tokens]) : [],
      links: files.flatMap(({ uri }, row) =>
        uri ? { row, place: { uri, range: { start: TOP, end: TOP }, opening: '' } } : [],
      ),
    },
  ];
}

export function overviewReport(name: string, overview: Overview): ReportView {
  return {
    kind: 'report',
    title: `Overview of ${name}`,
    paragraphs: paragraphsOf(overview),
    tables: tablesOf(overview).filter(({ rows }) => rows.length > 0),
  };
}
