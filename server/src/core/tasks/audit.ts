import { pathOf as pathOfUri } from '../files/file-uris';
import { collecting } from '../util/monitor';
import type { TextSource } from '../sources/source';
import { withWarnings, type TaskContext } from './task-context';
import { audit, type AuditResult } from '../audit/audit';

const pathOf = ({ uri }: TextSource): string | undefined => uri && pathOfUri(uri);

export const AUDIT_TASKS = {
  audit(context: TaskContext, { top }: { top: number }): AuditResult {
    const { monitor, warnings } = collecting(context.monitor);
    const { suspects, summary } = audit(context.sources(), { top, pathOf }, monitor);
    return { suspects, summary: withWarnings(summary, warnings) };
  },
};
