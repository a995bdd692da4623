import { parentPort } from 'node:worker_threads';
import { serveTasks } from '../../core/tasks/serve-tasks';
import { disk } from './disk';
import { nodeThreads } from './worker-pool';

const port = parentPort!;
port.on('message', serveTasks({ files: disk, threads: nodeThreads(), post: (message) => port.postMessage(message) }));
