import type { JobRunner } from '../core/tasks/job-runner';
import type { TaskInput, TaskName, TaskResult } from '../core/tasks/tasks';
import type { JobControl } from '../core/tasks/worker-lane';
import type { ModelFile, Verb } from '../protocol/request-parts';
import type { Requests } from '../protocol/requests';
import type { Workspace } from './documents/workspace';
import { modelReference } from './models/model-files';
import type { Taggers } from './tagging/taggers';

/** What a feature may use besides its document. */
export interface Services {
  workspace: Workspace;
  runner: JobRunner;
  taggers: Taggers;
}

export type RequestHandlers = {
  [Method in keyof Requests]: (
    params: Requests[Method]['params'],
    control: JobControl,
  ) => Requests[Method]['result'] | Promise<Requests[Method]['result']>;
};

export async function runOnModel<Name extends TaskName>(
  { workspace, runner }: Services,
  name: Name,
  { model, verb }: { model: ModelFile; verb: Verb },
  input: TaskInput<Name>,
  control: JobControl,
): Promise<TaskResult<Name>> {
  return runner.run({
    name,
    input,
    verb,
    model: await modelReference(workspace, model),
    settings: workspace.settingsOf(model.uri),
    ...control,
  });
}
