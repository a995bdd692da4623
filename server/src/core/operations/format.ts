import type { TreeStyle } from '../../protocol/settings';
import type { Range } from '../../protocol/text';
import { isGrammarFormat, type Format } from '../formats/detect';
import type { Formatting } from '../formats/formatting';
import { formatGrammar } from '../formats/grammar/format-grammar';
import { readGrammar } from '../formats/grammar/written-grammar';
import type { Lines } from '../formats/lines';
import { formatTrees } from '../formats/trees/format-trees';
import type { Steps } from '../util/steps';

/** Formats trees and grammars. Tagged text has no layout to apply, so it stays as it is. */
export function* formatting(
  { format, lines }: { format: Format; lines: Lines },
  style: TreeStyle,
  range?: Range,
): Steps<Formatting> {
  if (format.name === 'trees') return yield* formatTrees(lines, style, range);
  return isGrammarFormat(format) ? formatGrammar(readGrammar(lines, format.layout), range) : { edits: [], skipped: [] };
}
