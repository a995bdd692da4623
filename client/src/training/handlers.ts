import { asText, fileOf, type Handlers, type Services } from '../commands/context';
import type { TRAINING } from '../manifest/commands';
import { roleToExport, roleToSave } from '../models/roles';
import { trainGrammar, trainModel, trainTagger } from './commands';
import { exportModel, saveModel } from './saving';

export function trainingHandlers(services: Services): Handlers<typeof TRAINING> {
  return {
    'treellis.trainTagger': (file) => trainTagger(services, fileOf(file)),
    'treellis.trainGrammar': (file) => trainGrammar(services, fileOf(file)),
    'treellis.trainParser': (file) => trainModel(services, fileOf(file), 'parser'),
    'treellis.trainModel': (file, kind) => trainModel(services, fileOf(file), asText(kind)),
    'treellis.saveModel': async (file) => saveModel(services, await roleToSave(services, file)),
    'treellis.exportModel': async (file) => exportModel(services, await roleToExport(services, file)),
  };
}
