import { conflictsIn } from '../../../protocol/conflicts';
import { counted } from '../../../protocol/numbers';
import { namesOf, sentencesOf, type TextSource } from '../../sources/source';
import { wordSentences } from '../../sources/word-sentences';
import { splitAtSpaces, Tokenizer } from '../../text/tokenizer';
import { UserError } from '../../util/errors';
import { FileError } from '../../util/file-errors';
import type { Monitor } from '../../util/monitor';
import { TokenStream } from './token-stream';

interface Reading {
  tokenized?: boolean;
  wrapped?: boolean;
  ignoreCase?: boolean;
}

const LINES_PER_REPORT = 2000;

export function readStream(sources: readonly TextSource[], options: Reading, monitor: Monitor): TokenStream {
  const { tokenized, wrapped, ignoreCase } = options;
  const stream = new TokenStream(ignoreCase);
  for (const { words, tags } of wordSentences(sources, { tokenized, wrapped, keepsAnnotation: true }, monitor))
    stream.add(words, tags);
  if (stream.sentences === 0) throw new UserError('it has no words');
  return stream;
}

/** Returns the words of each line of plain text, including blank lines, or of each sentence of an annotated file. */
function alignedUnits(source: TextSource, { tokenized }: Reading, monitor: Monitor): string[][] {
  const conflict = conflictsIn(source.lines).at(0);
  if (conflict)
    throw new FileError(
      `${source.name}:${conflict.first + 1}`,
      'this is a merge conflict, so the rest cannot be aligned',
    );
  if (source.format.name !== 'text') {
    const refuse = (line: number): never => {
      throw new FileError(`${source.name}:${line + 1}`, 'this sentence has errors, so the rest cannot be aligned');
    };
    return Array.from(sentencesOf(source, refuse), ({ words }) => words);
  }
  const tokenizer = new Tokenizer(new Map());
  return source.lines.slice(0, source.lines.at(-1) === '' ? -1 : undefined).map((line, index, { length }) => {
    if (index % LINES_PER_REPORT === 0) monitor.report({ message: 'Reading', fraction: index / length });
    return tokenized ? splitAtSpaces(line) : tokenizer.words(line);
  });
}

/** Reads two texts whose lines translate each other. A line that is blank in either is left out of both. */
export function readAligned(
  first: readonly TextSource[],
  second: readonly TextSource[],
  options: Reading,
  monitor: Monitor,
): TokenStream[] {
  const sides = [first, second].map((sources) => sources.flatMap((source) => alignedUnits(source, options, monitor)));
  const [shorter, longer] = sides.toSorted((a, b) => a.length - b.length);
  if (longer.slice(shorter.length).some(({ length }) => length > 0)) {
    const [firstSize, secondSize] = [first, second].map((sources, side) =>
      counted(sides[side].length, sources[0].format.name === 'text' ? 'line' : 'sentence'),
    );
    throw new UserError(`it has ${firstSize} and ${namesOf(second)} has ${secondSize}, so they are not aligned`);
  }
  const streams = sides.map(() => new TokenStream(options.ignoreCase));
  for (const line of shorter.keys()) {
    if (sides.every((side) => side[line].length > 0)) sides.forEach((side, at) => streams[at].add(side[line]));
  }
  if (streams[0].sentences === 0) throw new UserError(`no line has words both here and in ${namesOf(second)}`);
  return streams;
}
