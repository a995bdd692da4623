import type { Words } from '../../formats/corpus';
import type { PoolTask } from '../../interfaces/host';
import type { Decoded, RunOptions } from '../../interfaces/model';
import { withinLimits } from '../../util/errors';
import { LatentDecoder } from './decoder';
import { EmWorker, type EmChunk, type EmTables } from './em-chunks';
import { LatentLexicon } from './lexicon';
import { LatentParser } from './parser';
import type { ParserTables } from './parser-tables';

export const emTask: PoolTask<EmTables, EmChunk, number> = (tables, thread) => {
  const worker = new EmWorker(tables, thread);
  return (chunk) => worker.perform(chunk);
};

export interface ParsingSetup {
  tables: ParserTables;
  entryCounts: Int32Array;
}

export interface ParsingPiece {
  sentence: Words;
  options: Omit<RunOptions, 'checkpoint'>;
  withDetails: boolean;
}

/**
 * A `Decoded` that can be sent between threads. It is undefined if the sentence needs the fallback or exceeds a limit.
 */
export type SentParse = (Omit<Decoded, 'details'> & { details?: object }) | undefined;

export function parsingWith(decoder: LatentDecoder): ReturnType<typeof parsingTask> {
  return ({ sentence, options, withDetails }, checkpoint) => {
    const decoded = withinLimits(() => decoder.decode(sentence, { ...options, checkpoint }));
    return decoded && { ...decoded, details: withDetails ? decoded.details() : undefined };
  };
}

export const parsingTask: PoolTask<ParsingSetup, ParsingPiece, SentParse> = ({ tables, entryCounts }) =>
  parsingWith(new LatentDecoder(new LatentParser(tables, new LatentLexicon(tables.skeleton, entryCounts))));
