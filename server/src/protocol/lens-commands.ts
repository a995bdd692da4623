import type { SuspectName } from './audit';
import type { Position } from './text';

/** The commands that lenses carry, with their arguments. */
export interface LensCommands {
  'treellis.trainTagger': [uri: string];
  'treellis.trainGrammar': [uri: string];
  'treellis.trainParser': [uri: string];
  'treellis.evaluate': [uri: string];
  'treellis.audit': [uri: string];
  'treellis.dismissSuspect': [uri: string, suspect: SuspectName];
  'treellis.tagSentence': [uri: string, position: Position];
  'treellis.showTrellis': [uri: string, position: Position];
  'treellis.showTree': [uri: string, position: Position];
  'treellis.parseSentence': [uri: string];
  'treellis.normalise': [uri: string, symbol?: string, keep?: Position];
  'treellis.toProbabilities': [uri: string];
  'treellis.removeUselessRules': [uri: string];
  /** Lists the nodes that use the rule at `position`, in the treebank that the grammar was read off. */
  'treellis.findRuleUses': [uri: string, position: Position];
  /** Lists the references to the symbol at `position`. */
  'treellis.showUses': [uri: string, position: Position];
  /** Shows the chart of an `# accept:` or `# reject:` line under that file's own grammar. */
  'treellis.showExpectation': [uri: string, position: Position];
  /** Asks for a sentence, and shows its trellis under this `.hmm`. */
  'treellis.decodeSentence': [uri: string];
  'treellis.showAutomaton': [uri: string];
  'treellis.sample': [uri: string];
  'treellis.reestimate': [uri: string];
  /** Asks for the kind of model, unless it is given, and for its options. */
  'treellis.trainModel': [uri: string, kind?: string];
  'treellis.compareSmoothings': [uri: string];
  'treellis.tagUntagged': [uri: string];
  'treellis.findLeastSure': [uri: string];
  'treellis.nextDoubt': [uri: string];
  'treellis.nextUnreviewed': [uri: string];
  'treellis.acceptAll': [uri: string];
  'treellis.acceptTags': [uri: string, position: Position];
  /** Parses the raw or tagged sentence at `position` of a treebank, in place. */
  'treellis.parseInPlace': [uri: string, position: Position];
  'treellis.compareWithParser': [uri: string, position: Position];
  'treellis.reopenWithEncoding': [uri: string, encoding: string];
}
