import { asPosition, asText, fileOf, type Handlers, placeOf, type Services } from '../commands/context';
import type { GRAMMARS } from '../manifest/commands';
import { roleToDraw } from '../models/roles';
import {
  decodeSentence,
  normalise,
  parseSentence,
  removeUselessRules,
  showAutomaton,
  showExpectation,
  showUses,
  toNormalForm,
  toProbabilities,
} from './commands';
import { reestimate } from './reestimating';
import { findRuleUses } from './ruleUses';

export function grammarHandlers(services: Services): Handlers<typeof GRAMMARS> {
  const { proposals } = services;
  return {
    'treellis.parseSentence': (file) => parseSentence(services, fileOf(file)),
    'treellis.decodeSentence': (file) => decodeSentence(services, fileOf(file)),
    'treellis.showAutomaton': async (file) => showAutomaton(services, await roleToDraw(services, file)),
    'treellis.normalise': (file, symbol, keep) =>
      normalise(services, { uri: fileOf(file), symbol: asText(symbol), keep: asPosition(keep) }),
    'treellis.toProbabilities': (file) => toProbabilities(services, fileOf(file)),
    'treellis.toNormalForm': (file) => toNormalForm(services, fileOf(file)),
    'treellis.removeUselessRules': (file) => removeUselessRules(services, fileOf(file)),
    'treellis.findRuleUses': (file, at) => findRuleUses(services, placeOf(file, at)),
    'treellis.showUses': (file, at) => showUses(placeOf(file, at)),
    'treellis.showExpectation': (file, at) => showExpectation(services, placeOf(file, at)),
    'treellis.reestimate': (file) => reestimate(services, fileOf(file)),
    'treellis.applyReestimation': (file) => proposals.applyShown(fileOf(file)),
  };
}
