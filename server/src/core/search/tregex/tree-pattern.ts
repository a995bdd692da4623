import type { QueryTerm } from '../query-term';
import type { TextTest } from '../text-test';
import type { Relation } from './relations';

export type Description =
  | { kind: 'label'; test: TextTest }
  | { kind: 'root' }
  /** The same node as the named one, or any node with the same label. */
  | { kind: 'same-node' | 'same-label'; name: string };

/** Part of a label, which must be the same wherever the variable stands. */
export interface Capture {
  variable: string;
  read: (label: string) => string | undefined;
}

export interface NodePattern {
  description: Description;
  isNegated?: boolean;
  name?: string;
  captures?: Capture[];
  condition?: Condition;
}

export type Condition =
  | { kind: 'relation'; relation: Relation; target: NodePattern }
  | { kind: 'all' | 'any'; parts: Condition[] }
  | { kind: 'not' | 'optional'; part: Condition };

export interface TreePattern {
  root: NodePattern;
  names: ReadonlySet<string>;
  variables: ReadonlySet<string>;
  /** The names that the pattern itself refers back to. */
  referred: ReadonlySet<string>;
  terms: readonly QueryTerm[];
}
