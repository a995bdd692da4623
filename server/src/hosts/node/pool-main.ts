import { emTask, parsingTask } from '../../core/models/latent/pool-tasks';
import { servePool } from './serve-pool';

servePool({ em: emTask, parsing: parsingTask });
