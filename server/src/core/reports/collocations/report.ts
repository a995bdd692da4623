import { MEASURE_NAMES, type Measure } from '../../../protocol/collocations';
import { counted, formatCount } from '../../../protocol/numbers';
import { histogramCell } from '../../../protocol/report-cells';
import type { ReportColumn, ReportLink, ReportTable, ReportView } from '../../../protocol/views';
import { expectedCount, isTest } from './association';
import type { Collocation, CollocationOptions, Findings } from './find';
import { Queries } from './queries';

const MEANINGS: Readonly<Record<Measure, string>> = {
  frequency: 'Expected is the count if the words were independent.',
  t: 'p is the chance of so high a t if the words were independent.',
  'chi-square': 'p is the chance of so high a χ² if the words were independent.',
  'likelihood-ratio': 'The ratio is −2\u00a0ln\u00a0λ, and p the chance of one so high if the words were independent.',
  pmi: 'PMI is log₂ of the count over the expected count. It favours rare words.',
  offset: 'The offset is the second word’s position minus the first’s. The steadiest pairs come first.',
};

const capitalised = (text: string): string => text.replace(/^[a-z](?=.)/, (first) => first.toUpperCase());

function scoreColumns({
  measure,
  window,
}: Findings): [ReportColumn, (collocation: Collocation) => number | string | null][] {
  if (measure === 'offset') {
    return [
      [{ title: 'Mean', digits: 2 }, ({ offsets }) => offsets!.mean],
      [{ title: 'Deviation', digits: 2 }, ({ offsets }) => offsets!.deviation ?? null],
      [
        { title: `Offsets −${window} to ${window}`, shape: 'histogram' },
        ({ offsets }) => histogramCell(offsets!.histogram),
      ],
    ];
  }
  const columns: ReturnType<typeof scoreColumns> = [
    [{ title: 'Expected', digits: 2 }, ({ margins }) => expectedCount(margins!)],
    [{ title: capitalised(MEASURE_NAMES[measure]), digits: 2 }, ({ score }) => score],
    [{ title: 'p', digits: 2, shape: 'probability' }, ({ log10P }) => log10P ?? null],
  ];
  return columns.slice(0, isTest(measure) ? 3 : measure === 'frequency' ? 1 : 2);
}

/** Joins the words of a collocation, with dots if other words may stand between them. */
function phraseOf({ words, offsets }: Collocation, window: number): string {
  const isAdjacent = offsets ? offsets.histogram[window + 1] === offsets.count : window === 1;
  return words.join(isAdjacent ? ' ' : ' … ');
}

export function collocationTable(findings: Findings): ReportTable {
  const { isAligned, best } = findings;
  const columns = scoreColumns(findings);
  return {
    columns: [
      ...(isAligned ? ['Word', 'Translation'] : ['Words']).map((title) => ({ title })),
      { title: 'Count', digits: 0 },
      ...columns.map(([column]) => column),
    ],
    rows: best.map((collocation) => [
      ...(isAligned ? collocation.words : [phraseOf(collocation, findings.window)]),
      collocation.count,
      ...columns.map(([, cellOf]) => cellOf(collocation)),
    ]),
  };
}

function histogramReport({ words, count, offsets }: Collocation, window: number, queries: Queries): ReportView {
  const { histogram, mean, deviation } = offsets!;
  const rows = histogram.map((offsetCount, at) => [at - window, offsetCount]).filter(([offset]) => offset !== 0);
  const spread = deviation === undefined ? '' : `, deviation ${deviation.toFixed(2)}`;
  return {
    kind: 'report',
    title: `Where “${words[1]}” stands from “${words[0]}”`,
    paragraphs: [`${counted(count, 'time')}: mean ${mean.toFixed(2)}${spread}.`],
    tables: [
      {
        columns: [
          { title: 'Offset', digits: 0 },
          { title: 'Count', digits: 0, shape: 'bar' },
        ],
        rows,
        links: rows.flatMap(([offset, offsetCount], row) =>
          offsetCount > 0 ? { row, search: queries.atOffset(words, offset) } : [],
        ),
      },
    ],
  };
}

export function describeFindings(
  findings: Findings,
  { word, pattern, triples, skipPunctuation }: CollocationOptions,
): string {
  const { stream, isAligned, patterns, window, minCount, best, found, measure } = findings;
  const sizes = new Set(triples ? [3] : patterns.map(({ length }) => length));
  const noun = sizes.size > 1 ? 'phrase' : sizes.has(3) ? 'triple' : 'pair';
  const limits = [
    window > 1 && `at most ${window} words apart`,
    word && `with “${word}”`,
    patterns.length > 0 && `tagged ${pattern!.trim()}`,
    skipPunctuation && 'without punctuation',
    minCount > 1 && `seen at least ${formatCount(minCount)} times`,
  ].filter(Boolean);
  const corpus = isAligned
    ? counted(stream.sentences, 'aligned line')
    : counted(stream.words.length - stream.sentences, 'token');
  const amount = found === 0 ? `no ${noun}` : counted(found, noun);
  const order = `${best.length < found ? `These are the best ${formatCount(best.length)}` : 'They are ranked'} by ${MEASURE_NAMES[measure]}.`;
  return `In ${corpus}: ${[amount, limits.join(', ')].join(' ').trim()}.${found > 1 ? ` ${order}` : ''}`;
}

/** Builds the report. `alignedUri` is the text in which its links search for the translations. */
export function collocationReport(
  title: string,
  findings: Findings,
  options: CollocationOptions,
  alignedUri?: string,
): ReportView {
  const [table, queries] = [collocationTable(findings), new Queries(findings, options)];
  const links = findings.best.flatMap((collocation, row): ReportLink[] => {
    if (findings.isAligned)
      return collocation.words.map((word, column) => ({
        row,
        column,
        search: queries.word(word, column > 0 ? alignedUri : undefined),
      }));
    const link = { row, search: queries.all(collocation.words) };
    if (!collocation.offsets) return [link];
    return [
      link,
      { row, column: table.columns.length - 1, view: histogramReport(collocation, findings.window, queries) },
    ];
  });
  const summary = describeFindings(findings, options);
  return findings.found === 0
    ? { kind: 'report', title, paragraphs: [summary], tables: [] }
    : {
        kind: 'report',
        title,
        paragraphs: [`${summary} ${MEANINGS[findings.measure]}`],
        tables: [{ ...table, links }],
      };
}
