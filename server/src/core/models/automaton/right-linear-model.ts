import type { Grammar } from '../../grammar/grammar';
import type { Model } from '../../interfaces/model';
import { limitView } from '../../markov/limit-view';
import type { Network } from '../../markov/network';
import { writeFst } from './fst';
import { NetworkReader } from './network-reader';
import { isRightLinear, networkOfGrammar } from './right-linear';
import { samplerOf } from './sampler';
import { wholeDot } from './whole-dot';

export { isRightLinear };

/** Returns the automaton methods of a right-linear grammar. Each part is built when it is first needed. */
export function rightLinearParts(
  grammar: Grammar,
  symbolLines?: readonly number[],
): Pick<Model, 'draw' | 'sample' | 'wordTerms' | 'texts'> | undefined {
  if (!isRightLinear(grammar)) return undefined;
  let lazyNetwork: Network | undefined;
  let lazyReader: NetworkReader | undefined;
  let lazySampler: ReturnType<typeof samplerOf> | undefined;
  const network = (): Network => (lazyNetwork ??= networkOfGrammar(grammar, symbolLines));
  const reader = (): NetworkReader => (lazyReader ??= new NetworkReader(network()));
  return {
    draw(words, isWhole) {
      const view = { ...network().view(), ...(words?.length ? { path: reader().path(words) } : {}) };
      return isWhole ? view : limitView(view);
    },
    sample: (options) => (lazySampler ??= samplerOf(network()))(options),
    wordTerms(words) {
      const { logs, isUnknown } = reader().terms(words);
      return { log10s: logs.map((log) => log / Math.LN10), isUnknown };
    },
    texts: { dot: (warn) => wholeDot(network().view(), warn), fst: (warn) => writeFst(network(), warn) },
  };
}
