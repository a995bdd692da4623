import { commands, Disposable } from 'vscode';
import type { LensCommands, Verb } from '../../../server/src/protocol/requests';
import { explainDiagnostic } from '../diagnosticHelp';
import { openDocument, showDocument } from '../documents';
import { modelNameOf } from '../models/files';
import { pickVerb } from '../models/picker';
import { reportingErrors } from '../notify';
import { reopenWithEncoding } from '../opening/encoding';
import { VERBS } from '../wording';
import { annotateSelection, tagSentence } from './annotating';
import { type FileArgument, fileOf, placeOf, type Services } from './context';
import { normalise, parseSentence } from './grammars';
import { pickSource, saveModel } from './saving';
import { evaluate, trainGrammar, trainTagger } from './training';

type Handler = (first: FileArgument, second: unknown) => Promise<void>;

const asVerb = (argument: unknown): Verb | undefined => VERBS.find((verb) => verb === argument);

function lensHandlers(services: Services): Record<keyof LensCommands, Handler> {
  const { panel } = services;
  return {
    'treellis.trainTagger': (file) => trainTagger(services, fileOf(file)),
    'treellis.trainGrammar': (file) => trainGrammar(services, fileOf(file)),
    'treellis.evaluate': (file, verb) => evaluate(services, fileOf(file), asVerb(verb)),
    'treellis.tagSentence': (file, at) => tagSentence(services, placeOf(file, at)),
    'treellis.showTrellis': (file, at) => panel.show({ kind: 'sentence', verb: 'tag', ...placeOf(file, at) }),
    'treellis.showTree': (file, at) => panel.show({ kind: 'tree', verb: 'parse', ...placeOf(file, at) }),
    'treellis.parseSentence': (file) => parseSentence(services, fileOf(file)),
    'treellis.normalise': (file, symbol) =>
      normalise(services, fileOf(file), typeof symbol === 'string' ? symbol : undefined),
    'treellis.reopenWithEncoding': async (file, encoding) => {
      if (typeof encoding !== 'string') throw new Error('Name the encoding to reopen the file in.');
      await reopenWithEncoding(fileOf(file), encoding);
    },
  };
}

function otherHandlers(services: Services): Record<string, Handler> {
  const { models, panel, recogniser, extensionFolder } = services;
  return {
    'treellis.tagSelection': () => annotateSelection(services, 'tag'),
    'treellis.parseSelection': () => annotateSelection(services, 'parse'),
    'treellis.showChart': (file, at) => panel.show({ kind: 'sentence', verb: 'parse', ...placeOf(file, at) }),
    'treellis.saveModel': async (file) => saveModel(services, await pickSource(services, file && fileOf(file))),
    'treellis.openAs': async (file) => {
      const document = await openDocument(fileOf(file));
      await showDocument(document);
      await recogniser.openAsOurs(document);
    },
    'treellis.explainDiagnostic': (code) => explainDiagnostic(extensionFolder, typeof code === 'string' ? code : ''),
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
  const handlers = Object.entries({ ...lensHandlers(services), ...otherHandlers(services) });
  return Disposable.from(
    ...handlers.map(([name, handler]) =>
      commands.registerCommand(name, (first: FileArgument, second: unknown) =>
        reportingErrors(() => handler(first, second)),
      ),
    ),
  );
}
