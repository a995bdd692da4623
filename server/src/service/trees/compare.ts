import { compareTrees } from '../../core/corpus/compare-trees';
import { toTreeData } from '../../core/corpus/tree';
import { narrowEdit, rangeAt, textInRange } from '../../core/formats/lines';
import { orphanedBy, withoutAntecedent } from '../../core/formats/trees/orphans';
import type { JobControl } from '../../core/tasks/worker-lane';
import { UserError } from '../../core/util/errors';
import type { Requests } from '../../protocol/requests';
import { runOnModel, type Services } from '../services';
import { joinedNotes } from '../wording';
import { selectedNodes } from './edit-tree';
import { editableNodes } from './editable';
import { lostLabels } from './parse-losses';
import { takeParse } from './take-parse';
import { writerFor } from './write-edited';

type Request = Requests['treellis/compare'];

/** Compares a tree with the parser's tree for the same words, and gives the edit that takes the parser's tree. */
export async function compareWithParser(
  services: Services,
  { uri, position, model }: Request['params'],
  control: JobControl,
): Promise<Request['result']> {
  const document = services.workspace.editable(uri);
  const { version } = document;
  const { sentence, tree } = selectedNodes(document, rangeAt(position));
  const { words, range } = sentence;
  if (words.length === 0) throw new UserError('This tree has no words to parse.');
  const text = textInRange(document.lines, range);
  const nodes = editableNodes(tree, document.lines);
  const write = writerFor(nodes, document.lines);
  const request = { inputs: [{ text: words.join(' '), words }], keepTags: false };
  const [[decoded]] = await runOnModel(services, 'decode', { model, verb: 'parse' }, request, control);
  if (!decoded.tree) throw new UserError(joinedNotes(decoded.problem, decoded.skipped));

  const comparison = compareTrees(tree, toTreeData(decoded.tree));
  const { view } = comparison;
  const differs = [...view.written, ...view.parsed].some((node) => node.differs);
  const taken = takeParse(comparison, nodes);
  const orphans = differs ? orphanedBy(sentence.tree!, [taken]) : [];
  const lost = lostLabels(view.written);
  const notes = [
    ...(model.uri === uri ? ['The parser was trained on this file, this tree included.'] : []),
    ...(lost ? [`Taking its tree drops the function tags and indices of ${lost}.`] : []),
    ...(orphans.length > 0 ? [`Taking its tree leaves ${withoutAntecedent(orphans)}.`] : []),
  ];
  const note = joinedNotes(decoded.skipped, ...notes);
  return {
    version,
    view: { ...view, note },
    edits: differs ? narrowEdit(range.start, text, write([taken])[0].text) : [],
  };
}
