import { counted, formatCount } from '../../protocol/numbers';
import { isCorpusFormat } from '../formats/detect';
import { warnOfBroken } from '../sources/annotated-sentences';
import { collectingBroken } from '../sources/left-out';
import { isUnreviewedSentence, noteLeftOut, refuseIfUnreviewed } from '../sources/review/unreviewed';
import { namesOf, sentencesOf, type PlacedSentence, type Source, type TextSource } from '../sources/source';
import { aboutFile, FileError } from '../util/file-errors';
import type { Monitor } from '../util/monitor';
import { AuditedText } from './audited-text';
import { auditPhrases, auditTags } from './find-suspects';
import { Describer, type AnchoredSuspect, type Candidate } from './suspects';
import { groupByTagSet } from './tag-set-groups';

export interface AuditOptions {
  top: number;
  isDismissed: (source: TextSource, key: string) => boolean;
}

export interface AuditResult {
  /** The suspects, likeliest first. */
  suspects: AnchoredSuspect[];
  summary: string;
}

function annotatedIn(source: Source, { warn, report }: Monitor): PlacedSentence[] {
  if (source.kind !== 'text' || !isCorpusFormat(source.format)) return [];
  report({ message: 'Reading' });
  const broken: number[] = [];
  const sentences = [...sentencesOf(source, collectingBroken(source.name, broken, warn))];
  warnOfBroken(source.name, broken, warn);
  return sentences.filter(({ isRaw, tags }) => !isRaw && tags.some((tag) => tag !== null));
}

function candidatesIn(sentences: PlacedSentence[], unreviewed: PlacedSentence[], { report }: Monitor): Candidate[] {
  const [text, describer] = [new AuditedText(sentences), new Describer(sentences, unreviewed)];
  return [
    auditTags(text, (fraction) => report({ message: 'Checking tags', fraction })),
    auditPhrases(text, (fraction) => report({ message: 'Checking phrases', fraction })),
  ].flatMap(({ findings, labels }) => findings.flatMap((finding) => describer.candidate(finding, labels) ?? []));
}

/** Ranks the annotations that disagree with the rest of a corpus. */
export function audit(sources: readonly Source[], { top, isDismissed }: AuditOptions, monitor: Monitor): AuditResult {
  noteLeftOut(sources, monitor.warn);
  const annotated = sources.map((source) => annotatedIn(source, monitor));
  // Unreviewed sentences are left out: a model's guesses would confirm each other and outvote what people wrote.
  const read = annotated.map((sentences) => sentences.filter((sentence) => !isUnreviewedSentence(sentence)));
  const unreviewed = annotated.flat().filter(isUnreviewedSentence);
  const files = read.filter((sentences) => sentences.length > 0);
  if (files.length === 0) {
    aboutFile(namesOf(sources), () => refuseIfUnreviewed(sources));
    const rest = sources.length > 1 ? ', and nor do the other files' : '';
    throw new FileError(sources[0].name, `it holds no tagged sentence or tree to audit${rest}`);
  }
  for (const { name } of sources.filter((_, at) => read[at].length === 0))
    monitor.warn(`${name}: nothing to audit; skipped`);

  const groups = groupByTagSet(files);
  if (groups.length > 1) monitor.warn(`The files use ${groups.length} tag sets, which are audited apart`);
  const found = groups
    .flatMap((sentences) => candidatesIn(sentences, unreviewed, monitor))
    .sort((a, b) => b.score - a.score);
  const open = found.filter(({ source, key }) => !isDismissed(source, key));
  const tokens = files.flat().reduce((sum, { words }) => sum + words.length, 0);
  const summary = [
    `${open.length === 0 ? 'No suspects' : counted(open.length, 'suspect')} in ${counted(tokens, 'token')}`,
    ...(found.length > open.length ? [`${formatCount(found.length - open.length)} dismissed`] : []),
    ...(open.length > top ? [`the likeliest ${top === 1 ? 'is' : `${formatCount(top)} are`} listed`] : []),
  ].join('; ');
  return { suspects: open.slice(0, top).map(({ describe }) => describe()), summary };
}
