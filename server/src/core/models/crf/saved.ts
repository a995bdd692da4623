import * as v from 'valibot';
import { runtime } from '#runtime';
import type { LexiconCounts } from '../../estimation/lexicon/counts';
import { damaged, validated } from '../../formats/saved/container';
import { SavedExpansions, saveExpansions, Whole } from '../../formats/saved/parts';
import type { Expansions } from '../../text/contractions';
import { UserError } from '../../util/errors';
import { loadLexicon, SavedLexicon, saveLexicon } from '../hmm/saved-lexicon';
import type { CrfSettings } from './train';
import { MAX_TAGS } from './training-set';
import type { Weights } from './weights';

/** The version of the attributes and templates, whose hashes a saved model holds. */
const FEATURE_VERSION = 1;

export interface CrfData {
  settings: CrfSettings;
  lexicon: LexiconCounts;
  weights: Weights;
  /** The contractions of raw text, with the words that they stand for. */
  expansions: Expansions;
}

const SavedOptions = v.object({ features: Whole, passes: Whole, seed: Whole });

/** The arrays of `Weights` are little-endian integers in base64. */
const SavedCrf = v.object({
  lexicon: SavedLexicon,
  expansions: SavedExpansions,
  hashes: v.string(),
  starts: v.string(),
  entries: v.string(),
  transitions: v.string(),
});

const toBase64 = ({ buffer, byteOffset, byteLength }: Int16Array | Int32Array): string =>
  runtime.toText(new Uint8Array(buffer, byteOffset, byteLength), 'base64');

function fromBase64(text: string, bytesPerNumber: number): ArrayBuffer {
  const bytes = runtime.toBytes(text, 'base64');
  if (bytes.length % bytesPerNumber !== 0) throw damaged('its weights are cut off');
  return new Uint8Array(bytes).buffer;
}

export function saveCrf({ settings, lexicon, weights, expansions }: CrfData): { options: object; data: object } {
  const data: v.InferOutput<typeof SavedCrf> = {
    lexicon: saveLexicon(lexicon),
    expansions: saveExpansions(expansions),
    hashes: toBase64(weights.hashes),
    starts: toBase64(weights.starts),
    entries: toBase64(weights.entries),
    transitions: toBase64(weights.transitions),
  };
  return { options: { features: FEATURE_VERSION, passes: settings.passes, seed: settings.seed }, data };
}

function fitTogether({ hashes, starts, entries, transitions }: Weights, tagCount: number): boolean {
  if (tagCount < 1 || tagCount > MAX_TAGS || transitions.length !== (tagCount + 1) ** 2) return false;
  if (starts.length !== hashes.length + 1 || starts[0] !== 0 || 2 * starts[hashes.length] !== entries.length)
    return false;
  for (let id = 0; id < hashes.length; id++) if (starts[id] > starts[id + 1]) return false;
  for (let at = 0; at < entries.length; at += 2) if (entries[at] < 0 || entries[at] >= tagCount) return false;
  return true;
}

export function loadCrf(options: unknown, data: unknown): CrfData {
  const { features, ...settings } = validated(SavedOptions, options);
  if (features !== FEATURE_VERSION)
    throw new UserError(`its features have version ${features}, which this Treellis does not know; update Treellis`);
  const saved = validated(SavedCrf, data);
  const lexicon = loadLexicon(saved.lexicon);
  const weights = {
    hashes: new Int32Array(fromBase64(saved.hashes, 4)),
    starts: new Int32Array(fromBase64(saved.starts, 4)),
    entries: new Int16Array(fromBase64(saved.entries, 2)),
    transitions: new Int16Array(fromBase64(saved.transitions, 2)),
  };
  if (!fitTogether(weights, lexicon.tags.size)) throw damaged('its weights do not fit together');
  return { settings, lexicon, weights, expansions: new Map(saved.expansions) };
}
