import { audit, type AuditResult } from '../audit/audit';
import { readDismissed } from '../files/dismissal-files';
import { placeOf } from '../files/file-uris';
import type { TextSource } from '../sources/source';
import { withWarnings, type TaskContext } from './task-context';

export const AUDIT_TASKS = {
  /** `stored` are the files that may have dismissals. */
  async audit(context: TaskContext, { top, stored }: { top: number; stored: string[] }): Promise<AuditResult> {
    const [sources, isListed] = [await context.sources(), await readDismissed(context.files, stored)];
    const isDismissed = ({ uri }: TextSource, key: string): boolean => isListed(placeOf(uri!), key);
    const { suspects, summary } = audit(sources, { top, isDismissed }, context.monitor);
    return { suspects, summary: withWarnings(summary, context.warnings) };
  },
};
