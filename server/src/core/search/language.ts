const QUOTED = /"(?:\\.|[^"\\])*"/g;
/** With more than one slash, as in `1/2/CD`, the first must not be where a regular expression could start. */
const WORD_AND_TAG = /^[^/<>]+\/[^/<>]*$|^[^/<>]*[\p{L}\p{N}]\/[^<>]*[^/<>]$/u;
const CQL_START = /^[\s(@]*(?:[\p{L}\p{N}_]+:\s*\(*)?\[|^[\s(]*<\/?\w+>|^\s*(?:MU\s*)?\(\s*(?:meet|union)\s/u;

/** Detects a pattern's language. `NP` or `owls , mice` could be either, and then each file's format decides. */
export function languageOf(pattern: string): 'trees' | 'tokens' | undefined {
  if (CQL_START.test(pattern)) return 'tokens';
  const bare = pattern.replace(QUOTED, '""').replace(/<\/?s\s*\/?>/g, '');
  const chunks = bare.split(/\s+/).filter((chunk) => chunk !== '');
  const others = chunks.filter((chunk) => !WORD_AND_TAG.test(chunk));
  if (others.some((chunk) => /[<>]|^[(!]*(?:\/.|@[\p{L}/]|__|_ROOT_)|^[!?]?\$[-+.,]|=\p{L}|[|.,$]\/.+\//u.test(chunk)))
    return 'trees';
  if (others.length < chunks.length || /\[\s*(?:\]|[!(\s]*\p{L}+\s*!?=)/u.test(bare)) return 'tokens';
  if (others.some((chunk) => /^[!?]?(?:\$|\.\.?|,,?)$/.test(chunk))) return undefined;
  const isPhrase = chunks.length > 1 && chunks.every((chunk) => /^[\p{L}\p{M}\p{N}'’*-]+$/u.test(chunk));
  return bare.includes('"') || (isPhrase && !/^[A-Z\s-]+$/.test(bare)) ? 'tokens' : undefined;
}
