import type { AuditRequests } from './audit';
import type { EditingRequests } from './editing-requests';
import type { ModelRequests } from './model-requests';
import type { Job } from './request-parts';
import type { FileRewrite, Hit, PatternProblem, SearchQuery, SearchSummary, SearchedFiles } from './search';
import type { Position } from './text';
import type { TreeData } from './views';

interface SearchRequests {
  /** Hits come with its progress, and the last ones with its result. */
  'treellis/search': {
    params: Job & SearchQuery & { files: SearchedFiles };
    result: { hits: Hit[]; summary: SearchSummary } | { problem: PatternProblem };
  };
  /** Only works the edits out. `notes` say what was left alone, and why. */
  'treellis/rewrite': {
    params: Job & { files: SearchedFiles; pattern: string; edit: string };
    result: { files: FileRewrite[]; notes: string[] } | { problem: PatternProblem };
  };
  /** Quick: nothing is searched. A pattern that could be in either language has no `language`, and passes. */
  'treellis/checkPattern': {
    params: { pattern: string; edit?: string };
    result: { language?: 'trees' | 'tokens'; problem?: PatternProblem };
  };
  /** The tree of a `text` that stands at `start`, in a document that the server need not hold. */
  'treellis/readTree': { params: { text: string; start: Position }; result: TreeData | null };
}

/** Our own requests. One that fails rejects with a message fit to show to the user. */
export interface Requests extends ModelRequests, EditingRequests, SearchRequests, AuditRequests {}
