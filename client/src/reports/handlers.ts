import { asText, asVerb, fileOf, type Handlers, type Services } from '../commands/context';
import type { REPORTS } from '../manifest/commands';
import { roleToUse } from '../models/roles';
import { compareAnnotations, crossValidate, findCollocations, findTranslations, showOverview } from './corpusReports';
import { compareSmoothings, evaluate, evaluateHeldOut, evaluateOn, sample, sweepAlpha } from './modelReports';

export function reportHandlers(services: Services): Handlers<typeof REPORTS> {
  return {
    'treellis.evaluate': (file, verb) => evaluate(services, fileOf(file), asVerb(verb)),
    'treellis.evaluateHeldOut': (file, kind) => evaluateHeldOut(services, fileOf(file), asText(kind)),
    'treellis.evaluateOn': async (file) => evaluateOn(services, await roleToUse(services, file, 'Evaluate')),
    'treellis.crossValidate': (file) => crossValidate(services, fileOf(file)),
    'treellis.compareSmoothings': (file) => compareSmoothings(services, fileOf(file)),
    'treellis.sweepAlpha': (file) => sweepAlpha(services, fileOf(file)),
    'treellis.sample': async (file) => sample(services, await roleToUse(services, file, 'Sample from')),
    'treellis.compareAnnotations': (file, selection) => compareAnnotations(services, fileOf(file), selection),
    'treellis.showOverview': (file) => showOverview(services, fileOf(file)),
    'treellis.findCollocations': (file) => findCollocations(services, fileOf(file)),
    'treellis.findTranslations': (file, selection) => findTranslations(services, fileOf(file), selection),
  };
}
