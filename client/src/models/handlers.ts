import { asVerb, fileOf, type Handlers, type Services } from '../commands/context';
import type { MODELS } from '../manifest/commands';
import { VERBS } from '../ui/wording';
import { modelNameOf } from './files';
import { pickVerb } from './picker';
import { classify, scoreSelection } from './scoring';

export function modelHandlers(services: Services): Handlers<typeof MODELS> {
  const { models } = services;
  return {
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
    'treellis.useAsLanguageModel': (file) => models.choose('score', fileOf(file)),
    'treellis.scoreSelection': () => scoreSelection(services),
    'treellis.classify': (file) => classify(services, file),
  };
}
