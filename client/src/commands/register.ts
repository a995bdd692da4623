import { commands, Disposable } from 'vscode';
import type { LensCommands } from '../../../server/src/protocol/lens-commands';
import type { HistoryStep } from '../../../server/src/protocol/panel';
import type { Verb } from '../../../server/src/protocol/request-parts';
import { type KindName, MODEL_KINDS } from '../../../server/src/protocol/training';
import { annotateSelection, annotateSentence, tagUntagged } from '../annotating/commands';
import { acceptAll, acceptTags, findLeastSure, goToDoubt, goToUnreviewed } from '../annotating/reviewing';
import { APPLY_ACTION, applyAction } from '../editing/codeActions';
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
} from '../grammars/commands';
import { reestimate } from '../grammars/reestimating';
import { findRuleUses } from '../grammars/ruleUses';
import { showManual } from '../help/manual';
import { walkthroughHandlers } from '../help/walkthrough';
import { COMMANDS } from '../manifest/commands';
import { modelNameOf } from '../models/files';
import { pickVerb } from '../models/picker';
import { roleToDraw, roleToExport, roleToSave, roleToUse } from '../models/roles';
import { classify, scoreSelection } from '../models/scoring';
import { reopenWithEncoding } from '../opening/encoding';
import { DRY_RUN } from '../panel/history';
import { readSuspectName } from '../panel/schemas';
import { corpusReportHandlers } from '../reports/corpusReports';
import { compareSmoothings, evaluateHeldOut, evaluateOn, sample, sweepAlpha } from '../reports/modelReports';
import { searchHandlers } from '../search/commands';
import { openDocument } from '../text/documents';
import { showDocument } from '../text/editors';
import { evaluate, trainGrammar, trainModel, trainTagger } from '../training/commands';
import { exportModel, saveModel } from '../training/saving';
import { editSelectedNodes, formatTrees, labelNodes, moveNodes, reparseAround } from '../trees/commands';
import { reportingErrors } from '../ui/notify';
import { VERBS } from '../ui/wording';
import { asPosition, editorOf, type FileArgument, fileOf, placeOf, type Services } from './context';
import { Repeats } from './repeats';

type Handler = (first: FileArgument, second: unknown, third: unknown) => Promise<void> | void;

const asVerb = (argument: unknown): Verb | undefined => VERBS.find((verb) => verb === argument);
const asKind = (argument: unknown): KindName | undefined => MODEL_KINDS.find((kind) => kind === argument);
const asText = (argument: unknown): string | undefined => (typeof argument === 'string' ? argument : undefined);

function lensHandlers(services: Services): Record<keyof LensCommands, Handler> {
  const { panel } = services;
  return {
    'treellis.trainTagger': (file) => trainTagger(services, fileOf(file)),
    'treellis.trainGrammar': (file) => trainGrammar(services, fileOf(file)),
    'treellis.trainParser': (file) => trainModel(services, fileOf(file), 'parser'),
    'treellis.evaluate': (file, verb) => evaluate(services, fileOf(file), asVerb(verb)),
    'treellis.audit': (file) => panel.audit(fileOf(file)),
    'treellis.dismissSuspect': (_file, suspect) => panel.suspects.dismiss(readSuspectName(suspect)),
    'treellis.tagSentence': (file, at) => annotateSentence(services, 'tag', placeOf(file, at)),
    'treellis.parseInPlace': (file, at) => annotateSentence(services, 'parse', placeOf(file, at)),
    'treellis.tagUntagged': async (file) => tagUntagged(services, await editorOf(file)),
    'treellis.findLeastSure': async (file) => findLeastSure(services, await editorOf(file)),
    'treellis.nextDoubt': async (file) => goToDoubt(services, await editorOf(file), { backwards: false }),
    'treellis.nextUnreviewed': async (file) => goToUnreviewed(services, await editorOf(file), { backwards: false }),
    'treellis.acceptAll': async (file) => acceptAll(services, await editorOf(file)),
    'treellis.acceptTags': async (file, at) => acceptTags(services, await editorOf(file), asPosition(at)),
    'treellis.compareWithParser': (file, at) => panel.show({ kind: 'comparison', verb: 'parse', ...placeOf(file, at) }),
    'treellis.showExpectation': (file, at) => showExpectation(services, placeOf(file, at)),
    'treellis.decodeSentence': (file) => decodeSentence(services, fileOf(file)),
    'treellis.showAutomaton': async (file) => showAutomaton(services, await roleToDraw(services, file)),
    'treellis.sample': async (file) => sample(services, await roleToUse(services, file, 'Sample from')),
    'treellis.reestimate': (file) => reestimate(services, fileOf(file)),
    'treellis.trainModel': (file, kind) => trainModel(services, fileOf(file), asKind(kind)),
    'treellis.compareSmoothings': (file) => compareSmoothings(services, fileOf(file)),
    'treellis.showUses': (file, at) => showUses(placeOf(file, at)),
    'treellis.removeUselessRules': (file) => removeUselessRules(services, fileOf(file)),
    'treellis.findRuleUses': (file, at) => findRuleUses(services, placeOf(file, at)),
    'treellis.toProbabilities': (file) => toProbabilities(services, fileOf(file)),
    'treellis.showTrellis': (file, at) => panel.show({ kind: 'sentence', verb: 'tag', ...placeOf(file, at) }),
    'treellis.showTree': (file, at) => panel.show({ kind: 'tree', verb: 'parse', ...placeOf(file, at) }),
    'treellis.parseSentence': (file) => parseSentence(services, fileOf(file)),
    'treellis.normalise': (file, symbol, keep) =>
      normalise(services, { uri: fileOf(file), symbol: asText(symbol), keep: asPosition(keep) }),
    'treellis.reopenWithEncoding': async (file, encoding) => {
      if (typeof encoding !== 'string') throw new Error('Name the encoding to reopen the file in.');
      await reopenWithEncoding(fileOf(file), encoding);
    },
  };
}

function treeHandlers(services: Services): Record<string, Handler> {
  return {
    'treellis.wrap': (label) => labelNodes(services, 'wrap', asText(label)),
    'treellis.relabel': (label) => labelNodes(services, 'relabel', asText(label)),
    'treellis.unwrap': () => editSelectedNodes(services, { kind: 'unwrap' }),
    'treellis.attachHigher': () => editSelectedNodes(services, { kind: 'raise' }),
    'treellis.attachLowerLeft': () => editSelectedNodes(services, { kind: 'lower', side: 'before' }),
    'treellis.attachLowerRight': () => editSelectedNodes(services, { kind: 'lower', side: 'after' }),
    'treellis.moveNode': (label) => moveNodes(services, asText(label)),
    'treellis.splitSentence': () => editSelectedNodes(services, { kind: 'split' }),
    'treellis.joinSentences': () => editSelectedNodes(services, { kind: 'join' }),
    'treellis.reparseAround': () => reparseAround(services),
    'treellis.formatPenn': () => formatTrees(services, 'penn'),
    'treellis.formatOnePerLine': () => formatTrees(services, 'line'),
  };
}

function sequenceHandlers(services: Services): Record<string, Handler> {
  const { models, proposals } = services;
  return {
    'treellis.scoreSelection': () => scoreSelection(services),
    'treellis.classify': (file) => classify(services, file),
    'treellis.useAsLanguageModel': (file) => models.choose('score', fileOf(file)),
    'treellis.sweepAlpha': (file) => sweepAlpha(services, fileOf(file)),
    'treellis.evaluateHeldOut': (file, kind) => evaluateHeldOut(services, fileOf(file), asKind(kind)),
    'treellis.evaluateOn': async (file) => evaluateOn(services, await roleToUse(services, file, 'Evaluate')),
    'treellis.exportModel': async (file) => exportModel(services, await roleToExport(services, file)),
    'treellis.applyReestimation': (file) => proposals.applyShown(fileOf(file)),
  };
}

function otherHandlers(services: Services): Record<string, Handler> {
  const { models, panel, recogniser, extensionFolder } = services;
  const stepping =
    (step: HistoryStep): Handler =>
    (mode) =>
      mode === DRY_RUN ? undefined : panel.history.step(step);
  return {
    'treellis.tagSelection': () => annotateSelection(services, 'tag'),
    'treellis.parseSelection': () => annotateSelection(services, 'parse'),
    'treellis.previousDoubt': async (file) => goToDoubt(services, await editorOf(file), { backwards: true }),
    'treellis.previousUnreviewed': async (file) => goToUnreviewed(services, await editorOf(file), { backwards: true }),
    [APPLY_ACTION]: applyAction,
    'treellis.undo': stepping('undo'),
    'treellis.redo': stepping('redo'),
    'treellis.save': stepping('save'),
    'treellis.exportSvg': () => panel.export('svg'),
    'treellis.exportPng': () => panel.export('png'),
    'treellis.exportLatex': () => panel.export('forest'),
    'treellis.exportCsv': () => panel.export('csv'),
    'treellis.showChart': (file, at) => panel.show({ kind: 'sentence', verb: 'parse', ...placeOf(file, at) }),
    'treellis.toNormalForm': (file) => toNormalForm(services, fileOf(file)),
    'treellis.saveModel': async (file) => saveModel(services, await roleToSave(services, file)),
    'treellis.openAs': async (file) => {
      const document = await openDocument(fileOf(file));
      await showDocument(document);
      await recogniser.openAsOurs(document);
    },
    'treellis.explainDiagnostic': (code) => showManual(extensionFolder, 'diagnostics', asText(code)),
    'treellis.openManual': () => showManual(extensionFolder, 'index'),
    'treellis.chooseModel': async (verb) => {
      await models.pick(asVerb(verb) ?? (await pickVerb(VERBS, 'Choose a model')));
    },
    'treellis.useAsModel': async (file, verb) => {
      const uri = fileOf(file);
      await models.choose(
        asVerb(verb) ?? (await pickVerb(await models.verbsOf(uri), `Use ${modelNameOf(uri)} as`)),
        uri,
      );
    },
  };
}

export function registerCommands(services: Services): Disposable {
  const handlers = Object.entries({
    ...lensHandlers(services),
    ...treeHandlers(services),
    ...sequenceHandlers(services),
    ...searchHandlers(services),
    ...corpusReportHandlers(services),
    ...walkthroughHandlers(services),
    ...otherHandlers(services),
  });
  const repeats = new Repeats();
  return Disposable.from(
    repeats,
    ...handlers.map(([name, handler]) =>
      commands.registerCommand(name, (...args: Parameters<Handler>) => {
        const run = (): Promise<void> => reportingErrors(() => handler(...args));
        return COMMANDS[name]?.runsOnce ? repeats.once(name, args, run) : run();
      }),
    ),
  );
}
