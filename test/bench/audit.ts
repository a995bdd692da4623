import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { AuditedText } from '../../server/src/core/audit/audited-text';
import { auditPhrases, auditTags } from '../../server/src/core/audit/find-suspects';
import { bareLabel } from '../../server/src/core/corpus/clean-trees';
import { isPreterminal, nodesInOrder, toTreeData } from '../../server/src/core/corpus/tree';
import { append } from '../../server/src/core/util/names';
import { seededRandom, shuffle } from '../../server/src/core/util/random';
import { measuredCommand, report, sentencesIn } from './measure';

const PLANTED = 300;
const SEED = 7;
/** The constants were chosen on the even blocks of this many lines, and the odd ones were not looked at. */
const BLOCK_LINES = 100;

const hits = (places: string[], wrong: Set<string>, top: number) =>
  new Set(places.slice(0, top).filter((place) => wrong.has(place))).size;

/** The peer: items whose label is rarest for their subject, beside that subject's commonest. */
function byRarity(items: { place: string; subject: string; label: string }[]): string[] {
  const counts = new Map<string, Map<string, number>>();
  for (const { subject, label } of items) {
    const own = counts.get(subject) ?? counts.set(subject, new Map()).get(subject);
    own.set(label, (own.get(label) ?? 0) + 1);
  }
  const odds = ({ subject, label }) => Math.max(...counts.get(subject).values()) / counts.get(subject).get(label);
  return items
    .map((item) => ({ ...item, odds: odds(item) }))
    .sort((a, b) => b.odds - a.odds)
    .map(({ place }) => place);
}

const tokensOf = (sentences, placeOf = (sentence, at) => `${sentence} ${at}`) =>
  sentences.flatMap(({ words, tags }, sentence) =>
    words.map((word, at) => ({
      place: placeOf(sentence, at),
      subject: word.toLowerCase(),
      label: tags[at],
      sentence,
      at,
    })),
  );

function compare(work: string, places: string[], peer: string[], wrong: Set<string>, top: number, atLeast?: number) {
  report(`${work}: right among the first ${top}`, hits(places, wrong, top), '', { atLeast });
  report('  the rarest label for its word or rule', hits(peer, wrong, top), '');
}

function laterCorrections(data: string) {
  const path = join(data, 'ewt/train-2018.pos');
  const run = measuredCommand(['audit', path, '--top', '1000', '--json']);
  const rows = run.stdout
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));
  const places = rows.map(({ line, token }) => `${line} ${token}`);
  const corrections = readFileSync(join(data, 'ewt/train-2018.corrected.tsv'), 'utf8').trimEnd().split('\n');
  const wrong = new Set(corrections.map((line) => line.split('\t').slice(0, 2).join(' ')));
  const sentences = sentencesIn(path);
  const peer = byRarity(tokensOf(sentences, (sentence, at) => `${sentences[sentence].line + 1} ${at + 1}`));
  report('Auditing ewt/train-2018.pos', run.wallSeconds, 's', { atMost: 15 });
  report('  CPU time', run.cpuSeconds, 's');
  for (const top of [50, 100, 200, 500])
    compare('Later corrections', places, peer, wrong, top, top === 100 ? 30 : undefined);
  for (const [parity, name] of ['The tuning half', 'The held-out half'].entries()) {
    const isInHalf = (place: string) => Math.floor((parseInt(place) - 1) / BLOCK_LINES) % 2 === parity;
    compare(name, places.filter(isInHalf), peer.filter(isInHalf), wrong, 50);
  }
}

/** Each error gives a word a tag that it has elsewhere, as a slip of judgement would, and so is no easy novelty. */
function plantedTags(name: string, sentences) {
  const [random, tokens, byWord] = [seededRandom(SEED), tokensOf(sentences), new Map<string, string[]>()];
  for (const { subject, label } of tokens) if (!byWord.get(subject)?.includes(label)) append(byWord, subject, label);
  const ambiguous = tokens.filter(({ subject }) => byWord.get(subject).length > 1);
  shuffle(ambiguous, random);
  const planted = ambiguous.slice(0, PLANTED);
  for (const { subject, label, sentence, at } of planted) {
    const others = byWord.get(subject).filter((tag) => tag !== label);
    sentences[sentence].tags[at] = others[Math.floor(random() * others.length)];
  }
  const { findings } = auditTags(new AuditedText(sentences), () => {});
  const places = findings.map(({ decision }) => `${decision.sentence} ${decision.start}`);
  const wrong = new Set<string>(planted.map(({ place }) => place));
  for (const top of [100, PLANTED]) compare(`Planted tags, ${name}`, places, byRarity(tokensOf(sentences)), wrong, top);
}

const isPhrase = (node) => node.children.length > 0 && !isPreterminal(node);

/** By turns a wrong label, a lost pair of brackets and a spurious one, each in a tree of its own. */
function plantedPhrases(name: string, sentences) {
  const random = seededRandom(SEED);
  const pick = (items) => items[Math.floor(random() * items.length)];
  const labels = sentences.flatMap(({ tree }) =>
    nodesInOrder(tree)
      .slice(1)
      .filter(isPhrase)
      .map(({ label }) => bareLabel(label)),
  );
  const order = [...sentences.keys()].filter((at) => sentences[at].words.length > 3);
  shuffle(order, random);
  const wrong = new Set<string>();
  for (const sentence of order) {
    if (wrong.size === PLANTED) break;
    const { tree } = sentences[sentence];
    const [nodes, spans] = [nodesInOrder(tree) as (typeof tree)[], toTreeData(tree)];
    const kind = wrong.size % 3;
    const at = pick(
      [...nodes.keys()].slice(2).filter((own) => isPhrase(nodes[own]) || (kind === 2 && isPreterminal(nodes[own]))),
    );
    const label = pick(labels);
    if (at === undefined || bareLabel(nodes[at].label) === label) continue;
    const [node, sisters] = [nodes[at], nodes[spans[at].parent].children];
    const replacements = [[{ ...node, label }], node.children, [{ ...node, label, children: [node] }]];
    sisters.splice(sisters.indexOf(node), 1, ...replacements[kind]);
    wrong.add(`${sentence} ${spans[at].start} ${spans[at].end}`);
  }
  const rules = sentences.flatMap(({ tree }, sentence) => {
    const spans = toTreeData(tree);
    return nodesInOrder(tree).flatMap((node, at) => {
      const subject = node.children.map(({ label }) => bareLabel(label)).join(' ');
      return isPhrase(node)
        ? { place: `${sentence} ${spans[at].start} ${spans[at].end}`, subject, label: bareLabel(node.label) }
        : [];
    });
  });
  const { findings } = auditPhrases(new AuditedText(sentences), () => {});
  const places = findings.map(({ decision: { sentence, start, end } }) => `${sentence} ${start} ${end}`);
  for (const top of [100, PLANTED]) compare(`Planted phrases, ${name}`, places, byRarity(rules), wrong, top);
  report('  found at any rank', hits(places, wrong, Infinity), `of ${PLANTED}`);
}

export function audit(data: string) {
  laterCorrections(data);
  plantedTags('Sequoia', sentencesIn(join(data, 'sequoia/train.pos')));
  plantedTags('GUM', sentencesIn(join(data, 'gum/train.mrg')));
  plantedPhrases('GUM', sentencesIn(join(data, 'gum/train.mrg')));
}
