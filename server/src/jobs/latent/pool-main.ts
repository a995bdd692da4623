import { servePool } from '../threads/serve-pool';
import { emTask, parsingTask } from './pool-tasks';

servePool({ em: emTask, parsing: parsingTask });
