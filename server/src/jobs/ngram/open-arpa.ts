import { UserError } from '../../models/errors';
import type { Model } from '../model';
import type { TextSource } from '../source';
import type { Monitor } from '../training';

export function openArpa(source: TextSource, monitor: Monitor): Model {
  monitor.warn(source.name);
  throw new UserError('not built');
}
