import type { FileSystem } from '../../protocol/file-system';
import { idleTimer } from '../../protocol/sleep';
import type { Sentence } from '../corpus/sentence';
import { openFiles } from '../files/open-files';
import { isFullyTagged } from '../formats/corpus';
import { abilityOf, verbFor } from '../models/abilities';
import { saveTagger, type SavedTaggerCounts } from '../models/hmm/saved';
import { TagCounter } from '../models/hmm/tag-counter';
import { annotatedSentences } from '../sources/annotated-sentences';
import { asText, readMember, type SourceFile } from '../sources/source';
import { aboutFile, FileError } from '../util/file-errors';
import type { Monitor } from '../util/monitor';
import { Names } from '../util/names';

const IDLE_MS = 10 * 60_000;

/** A file, with a stamp that changes whenever it does. */
export interface StampedFile {
  file: SourceFile;
  stamp: string;
}

/** The counts that one file adds to a tagger. They are packed, since a corpus may have thousands of files. */
interface FileCounts {
  tags: string[];
  /** Triples of an id in `spellings`, an index into `tags` and a count. */
  lexicon: Int32Array;
  /** Four numbers for each trigram, as in `Trigram`. */
  trigrams: Int32Array;
  contracted: Required<Pick<Sentence, 'words' | 'contractions'>>[];
}

const cache = new Map<string | undefined, { stamp: string; counts: FileCounts | 'model' }>();
let spellings = new Names();

const clearCacheWhenIdle = idleTimer(IDLE_MS, () => {
  cache.clear();
  spellings = new Names();
});

function countFile(file: SourceFile, monitor: Monitor): FileCounts | 'model' {
  const member = readMember(file);
  if (member instanceof FileError) throw member;
  const sources = typeof member === 'string' ? [] : [member];
  if (sources.length > 0) verbFor(sources, 'tag');
  if (sources.some((source) => abilityOf(source).isModel)) return 'model';

  const counter = new TagCounter();
  const contracted: FileCounts['contracted'] = [];
  for (const sentence of annotatedSentences(sources.map(asText), monitor, { isPart: true })) {
    if (!isFullyTagged(sentence)) continue;
    const { words, contractions } = sentence;
    counter.add(sentence);
    aboutFile(file.name, () => counter.checkLimit());
    if (contractions?.length) contracted.push({ words, contractions });
  }
  const { lexicon, trigrams } = counter.counts();
  const triples = lexicon.words.all.flatMap((word, id) =>
    lexicon.tagsOfWord[id].flatMap(({ tag, count }) => [spellings.intern(word), tag, count]),
  );
  return {
    tags: lexicon.tags.all,
    lexicon: Int32Array.from(triples),
    trigrams: Int32Array.from(trigrams.flat()),
    contracted,
  };
}

function addTo(counter: TagCounter, { tags, lexicon, trigrams, contracted }: FileCounts): void {
  const ids = tags.map((tag) => counter.lexicon.tags.intern(tag));
  // A sentence boundary is not a tag, so it keeps its negative id.
  const idAt = (at: number): number => (trigrams[at] < 0 ? trigrams[at] : ids[trigrams[at]]);
  for (let at = 0; at < lexicon.length; at += 3)
    counter.lexicon.add(spellings.all[lexicon[at]], tags[lexicon[at + 1]], lexicon[at + 2]);
  for (let at = 0; at < trigrams.length; at += 4)
    counter.addTrigram([idAt(at), idAt(at + 1), idAt(at + 2), trigrams[at + 3]]);
  for (const { words, contractions } of contracted) counter.contracted.add(words, contractions, 1);
}

/**
 * Returns a tagger's counts for a folder or a named corpus, or undefined if one of the files is already a model. Only
 * the files that have changed since the last call are read.
 */
export async function countGroup(
  files: FileSystem,
  name: string,
  members: readonly StampedFile[],
  monitor: Monitor,
): Promise<SavedTaggerCounts | undefined> {
  clearCacheWhenIdle();
  const counter = new TagCounter();
  const changed = members.flatMap(({ file, stamp }) => (cache.get(file.uri)?.stamp === stamp ? [] : file));
  const opened = new Map((await openFiles(files, changed)).map((file) => [file.uri, file]));
  for (const { file, stamp } of members) {
    if (opened.has(file.uri)) cache.set(file.uri, { stamp, counts: countFile(opened.get(file.uri)!, monitor) });
    const { counts } = cache.get(file.uri)!;
    if (counts === 'model') return undefined;
    addTo(counter, counts);
    aboutFile(name, () => counter.checkLimit());
  }
  if (counter.lexicon.words.size === 0) throw new FileError(name, 'it has no tagged sentence to train on');
  return saveTagger(counter.counts());
}
