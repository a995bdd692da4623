import { servePool } from './serve-pool';
import { emTask, parsingTask } from '../../core/models/latent/pool-tasks';

servePool({ em: emTask, parsing: parsingTask });
