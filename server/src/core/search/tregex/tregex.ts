import { bareLabel } from '../../corpus/clean-trees';
import { canonical } from '../../text/spelling';
import type { QueryTerm } from '../query-term';
import { compileRegex, escapeRegex, groupCount } from '../regex';
import { Scanner } from '../scanner';
import { ANYWHERE, chainedRelation, numberedRelation, RELATIONS, type Relation } from './relations';
import type { Capture, Condition, NodePattern, TreePattern } from './tree-pattern';

export const NAME = /[\p{L}_][\p{L}\p{N}_-]*/u;

/** The `$` of `PRP$` is the sister relation only if a node follows it. */
const LABEL = /[^\s()/|@!#%&=?[\]<>~.,$:{};"]+(?:\$(?=\s*(?:$|[)\]|&<>$;}]|[!?][<>$.,[])|\s+[.,:[]|=\p{L}))?/u;

const SYMBOL = new RegExp(
  [...RELATIONS.keys()]
    .sort((a, b) => b.length - a.length)
    .map(escapeRegex)
    .join('|'),
);
const CONDITION_START = /[!?[(\s]*(?:[<>$.,]|==)/;

const ANY_NODE: NodePattern = { description: { kind: 'label', test: () => true } };

const related = (relation: Relation, target: NodePattern): Condition => ({ kind: 'relation', relation, target });

function joined(kind: 'all' | 'any', parts: Condition[]): Condition {
  return parts.length === 1 ? parts[0] : { kind, parts };
}

function withCondition(node: NodePattern, added: Condition): NodePattern {
  return { ...node, condition: node.condition ? joined('all', [node.condition, added]) : added };
}

class TregexReader {
  private names = new Set<string>();
  private readonly variables = new Set<string>();
  private readonly referred = new Set<string>();
  private readonly terms: QueryTerm[] = [];
  private negations = 0;

  constructor(private readonly scanner: Scanner) {}

  read(): TreePattern {
    const root = this.patterns();
    this.scanner.finish('a relation such as “<”');
    return { root, names: this.names, variables: this.variables, referred: this.referred, terms: this.terms };
  }

  private patterns(): NodePattern {
    const nodes = this.alternatives(() => this.segments(), /\|\|?/);
    const choices = nodes.map((node) => related(RELATIONS.get('==')!, node));
    return nodes.length === 1 ? nodes[0] : withCondition(ANY_NODE, joined('any', choices));
  }

  /** Reads alternatives. Each of them may define the same names. */
  private alternatives<Part>(readPart: () => Part, separator: RegExp): Part[] {
    const [before, all] = [this.names, new Set<string>()];
    const parts: Part[] = [];
    do {
      this.names = new Set(before);
      parts.push(readPart());
      for (const name of this.names) all.add(name);
    } while (this.scanner.take(separator));
    this.names = all;
    return parts;
  }

  private segments(): NodePattern {
    let node = this.nodeWithConditions();
    while (this.scanner.take(/:/)) node = withCondition(node, related(ANYWHERE, this.nodeWithConditions()));
    return node;
  }

  private nodeWithConditions(): NodePattern {
    const node = this.node();
    if (this.scanner.sees(/[!?]/) || this.scanner.sees(CONDITION_START)) return withCondition(node, this.conditions());
    return this.scanner.take(/&/) ? withCondition(node, this.conditions()) : node;
  }

  private node(): NodePattern {
    const { scanner } = this;
    if (scanner.take(/\(/)) return scanner.enclosed(')', () => this.patterns());
    const isNegated = scanner.take(/!/) !== undefined;
    const reference = scanner.take(/[=~]/)?.[0];
    const node: NodePattern = reference
      ? { description: { kind: reference === '=' ? 'same-node' : 'same-label', name: this.knownName() } }
      : scanner.take(/_ROOT_/)
        ? { description: { kind: 'root' } }
        : this.labelled(isNegated);
    return { ...node, isNegated, name: scanner.take(/=(?!=)/) && this.newName() };
  }

  private name(): string {
    return this.scanner.take(NAME)?.[0] ?? this.scanner.expected('a name');
  }

  private knownName(): string {
    const [start, name] = [this.scanner.next(), this.name()];
    if (!this.names.has(name)) this.scanner.fail(`No node before this one is named “${name}”.`, start);
    this.referred.add(name);
    return name;
  }

  private newName(): string {
    const [start, name] = [this.scanner.next(), this.name()];
    if (this.negations > 0) this.scanner.fail('A node under “!” is never found, so it cannot have a name.', start);
    if (this.names.has(name))
      this.scanner.fail(`“${name}” names another node. To refer to that one, write “=${name}” alone.`, start);
    this.names.add(name);
    return name;
  }

  private labelled(isNegated: boolean): NodePattern {
    const { scanner } = this;
    const { term, regex, partOf } = this.labelTest();
    this.terms.push({ ...term, isNegated: isNegated || this.negations > 0 });
    const captures: Capture[] = [];
    for (let mark = scanner.take(/#/); mark; mark = scanner.take(/#/)) {
      const group = Number(
        scanner.take(/(\d+)%/)?.[1] ?? scanner.expected('a group and a variable, as in “#1%index”,'),
      );
      if (!regex || group > groupCount(regex))
        return scanner.fail(`No regular expression before this has a group ${group}.`, mark.index);
      const variable = this.name();
      this.variables.add(variable);
      captures.push({ variable, read: (label) => regex.exec(partOf(label))?.[group] });
    }
    return { description: { kind: 'label', test: term.test }, captures };
  }

  private labelTest(): { term: QueryTerm; regex?: RegExp; partOf: (label: string) => string } {
    const { scanner } = this;
    const isCategory = scanner.take(/@/) !== undefined;
    const partOf = isCategory ? bareLabel : (label: string): string => label;
    const [labels, regexes, sources] = [new Set<string>(), [] as RegExp[], [] as string[]];
    do {
      if (scanner.take(/@/) && !isCategory)
        scanner.fail('“@” goes before the first label, and holds for all.', scanner.at - 1);
      const start = scanner.next();
      if (scanner.sees(/\//)) {
        sources.push(scanner.delimited());
        regexes.push(compileRegex(scanner, sources.at(-1)!, start));
      } else if (scanner.sees(/"/)) labels.add(canonical(scanner.delimited().replace(/\\(["\\])/g, '$1')));
      else if (scanner.take(/__(?![\p{L}\p{N}_])/u)) regexes.push(/^/);
      else
        labels.add(canonical(scanner.take(LABEL)?.[0] ?? scanner.expected('a label, a /regular expression/ or “__”')));
    } while (scanner.adjoining(/\|(?![\s|!?[(<>$.,=])/));
    const fits = (part: string): boolean => labels.has(part) || regexes.some((regex) => regex.test(part));
    const syntax = sources.length > 0 ? 'regex' : isCategory ? 'category' : 'literal';
    const test = (label: string): boolean => fits(partOf(label));
    return {
      term: { attribute: 'label', values: [...labels, ...sources], syntax, test },
      regex: regexes.at(0),
      partOf,
    };
  }

  private conditions(): Condition {
    const conjunction = (): Condition => {
      const parts = [this.condition()];
      while (this.scanner.take(/&/) ?? (this.scanner.sees(/[!?]/) || this.scanner.sees(CONDITION_START)))
        parts.push(this.condition());
      return joined('all', parts);
    };
    return joined('any', this.alternatives(conjunction, new RegExp(String.raw`\|\|?(?=${CONDITION_START.source})`)));
  }

  private condition(): Condition {
    const { scanner } = this;
    if (scanner.take(/!/)) {
      this.negations++;
      const part = scanner.nested(() => this.condition());
      this.negations--;
      return { kind: 'not', part };
    }
    if (scanner.take(/\?/)) return { kind: 'optional', part: scanner.nested(() => this.condition()) };
    const opener = scanner.take(/[[(]/)?.[0];
    if (opener) return scanner.enclosed(opener === '[' ? ']' : ')', () => this.conditions());
    if (scanner.take(/<\.\.\./)) return this.allChildren();
    return related(this.relation(), this.node());
  }

  /** `<... { A ; B }` */
  private allChildren(): Condition {
    const { scanner } = this;
    if (!scanner.take(/\{/)) scanner.expected('“{”');
    const children = scanner.enclosed('}', () => {
      const nodes = [this.nodeWithConditions()];
      while (scanner.take(/;/)) nodes.push(this.nodeWithConditions());
      return nodes;
    });
    return joined('all', [
      ...children.map((child, index) => related(numberedRelation('<', index + 1), child)),
      { kind: 'not', part: related(numberedRelation('<', children.length + 1), ANY_NODE) },
    ]);
  }

  private relation(): Relation {
    const { scanner } = this;
    const start = scanner.next();
    const head = scanner.take(/(?:<<?|>>?)#/);
    if (head) scanner.fail(`The head relation “${head[0]}” is not supported: Treellis has no head rules.`, start);
    const numbered = scanner.take(/(<<<|<|>)(-?\d+)/);
    if (numbered) {
      if (Number(numbered[2]) === 0) scanner.fail('Children count from 1, or from -1 for the last.', start);
      return numberedRelation(numbered[1] as '<' | '>' | '<<<', Number(numbered[2]));
    }
    const chained = scanner.take(/([<>.,])\+/);
    if (!chained) return RELATIONS.get(scanner.take(SYMBOL)?.[0] ?? scanner.expected('a relation such as “<”'))!;
    const opener = scanner.take(/[[(]/)?.[0] ?? scanner.expected('the chain’s label in brackets, as in “<+(VP)”,');
    return scanner.enclosed(opener === '[' ? ']' : ')', () => {
      const [isNegated, { term }] = [scanner.take(/!/) !== undefined, this.labelTest()];
      return chainedRelation(chained[1], (label) => term.test(label) !== isNegated);
    });
  }
}

/** Parses a Tregex pattern. A mistake throws a `PatternError`. */
export function readTreePattern(text: string): TreePattern {
  return new TregexReader(new Scanner(text)).read();
}
