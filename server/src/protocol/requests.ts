import type { AuditRequests } from './audit';
import type { EditingRequests } from './editing-requests';
import type { ModelRequests } from './model-requests';
import type { Job } from './request-parts';
import type { FileRewrite, Hit, PatternProblem, SearchQuery, SearchSummary, SearchedFiles } from './search';
import type { TreeData } from './sentence-views';
import type { Position } from './text';

interface SearchRequests {
  /** Searches files. Hits arrive in progress reports, and the last ones in the result. */
  'treellis/search': {
    params: Job & SearchQuery & { files: SearchedFiles };
    result: { hits: Hit[]; summary: SearchSummary } | { problem: PatternProblem };
  };
  /** Computes a rewrite's edits without applying them. `notes` say what was left unchanged, and why. */
  'treellis/rewrite': {
    params: Job & { files: SearchedFiles; pattern: string; edit: string };
    result: { files: FileRewrite[]; notes: string[] } | { problem: PatternProblem };
  };
  /** Checks a pattern without searching. A pattern that could be in either language passes, and has no `language`. */
  'treellis/checkPattern': {
    params: { pattern: string; edit?: string };
    result: { language?: 'trees' | 'tokens'; problem?: PatternProblem };
  };
  /** The tree of a `text` that stands at `start`, in a document that the server need not hold. */
  'treellis/readTree': { params: { text: string; start: Position }; result: TreeData | null };
}

/** Our own requests. One that fails rejects with a message fit to show to the user. */
export interface Requests extends ModelRequests, EditingRequests, SearchRequests, AuditRequests {}
