import type { SpacedNode } from '../../corpus/spaced-tree';
import { writeAtom } from '../../formats/trees/write-trees';
import { readNewLabel, unescaped } from '../new-label';
import { Scanner } from '../scanner';
import { readOperations, unknownName } from './operations';
import type { Destination, Operation, Template } from './surgery';
import type { TreePattern } from './tree-pattern';
import type { TreeEditScript } from './tree-rewriter';
import { NAME } from './tregex';

const OPERATIONS = 'relabel, delete, prune, excise, insert, move, replace and createSubtree';
const UNSUPPORTED_OPERATIONS = new Set(['adjoin', 'adjoinH', 'adjoinF', 'coindex', 'moveprune']);

/** Another name follows on the same line. */
const MORE_NAMES = /[ \t]+(?=[\p{L}_])/u;

class TsurgeonReader {
  private readonly used = new Set<string>();
  /** The names that are defined by trees written in the edit. */
  private readonly made = new Set<string>();

  constructor(
    private readonly scanner: Scanner,
    private readonly pattern: TreePattern,
  ) {}

  read(): TreeEditScript {
    return { operations: readOperations(this.scanner, () => this.operation()), names: [...this.used] };
  }

  private operation(): Operation {
    const { scanner } = this;
    const guards = { needs: [] as string[], forbids: [] as string[] };
    const guard = scanner.take(/if\s+(not\s+)?exists\b/);
    if (guard) guards[guard[1] ? 'forbids' : 'needs'].push(this.name());
    const name = (): string => {
      guards.needs.push(this.name());
      return guards.needs.at(-1)!;
    };
    const source = (): string | Template => (scanner.sees(/\(/) ? this.template(false) : name());
    const destination = (): Destination => ({ place: this.place(), name: name() });

    const { 0: kind, index } = scanner.take(/\p{L}+/u) ?? scanner.expected('an operation such as “relabel”');
    switch (kind) {
      case 'relabel':
        return { kind, name: name(), newLabel: this.newLabel(), ...guards };
      case 'delete':
      case 'prune': {
        const names = [this.name()];
        while (scanner.adjoining(MORE_NAMES)) names.push(this.name());
        return { kind, names, ...guards };
      }
      case 'excise': {
        const top = name();
        return { kind, top, bottom: scanner.adjoining(MORE_NAMES) ? name() : top, ...guards };
      }
      case 'insert':
        return { kind, source: source(), to: destination(), ...guards };
      case 'replace':
        return { kind, name: name(), source: source(), ...guards };
      case 'move':
        return { kind, name: name(), to: destination(), ...guards };
      case 'createSubtree': {
        const [template, first] = [this.template(true), name()];
        return { kind, template, first, last: scanner.adjoining(MORE_NAMES) ? name() : first, ...guards };
      }
      default: {
        const verdict = UNSUPPORTED_OPERATIONS.has(kind) ? 'is not supported' : 'is no operation on trees';
        return scanner.fail(`“${kind}” ${verdict}. There are ${OPERATIONS}.`, index);
      }
    }
  }

  private name(): string {
    const { 0: name, index } = this.scanner.take(NAME) ?? this.scanner.expected('the name of a node');
    return this.use(name, index);
  }

  private use(name: string, at: number): string {
    if (this.pattern.names.has(name)) this.used.add(name);
    else if (!this.made.has(name)) unknownName(this.scanner, name, at, `NP=${name}`);
    return name;
  }

  private newLabel(): Extract<Operation, { kind: 'relabel' }>['newLabel'] {
    const newLabel = readNewLabel(this.scanner, (sign, name, at) => {
      if (sign === '=') this.use(name, at);
      else if (!this.pattern.variables.has(name)) unknownName(this.scanner, name, at, `/(.*)/#1%${name}`);
    });
    return (label, { nodes, variables }) => {
      const changed = newLabel(
        label,
        (sign, name) => (sign === '=' ? nodes.get(name)?.label : variables.get(name)) ?? '',
      );
      return changed === label ? label : writeAtom(changed);
    };
  }

  private place(): Destination['place'] {
    const found = this.scanner.take(/\$[-+.,]|>(?:-?[1-9]\d*|[-,`](?!\d))/);
    const symbol = found?.[0] ?? this.scanner.expected('a position ($+, $-, >1 or >-1)');
    if (symbol.startsWith('$')) return symbol === '$+' || symbol === '$.' ? 'before' : 'after';
    return symbol === '>,' ? 1 : Number(symbol.slice(1)) || -1;
  }

  private template(needsFoot: boolean): Template {
    const { scanner } = this;
    const names = new Map<SpacedNode, string>();
    const feet: SpacedNode[] = [];
    const atom = (kind: SpacedNode['kind']): SpacedNode => {
      const written = scanner.take(/(?:\\.|[^\s()])+/)?.[0] ?? scanner.expected('a label');
      const parts = /^(.+?)(?:(?<!\\)=(\p{L}[\p{L}\p{N}_]*))?((?<!\\)@)?$/u.exec(written)!;
      const label = writeAtom(unescaped(needsFoot ? parts[1] : parts[1] + (parts[3] ?? '')));
      const node: SpacedNode = { label, kind, children: [], gap: ' ' };
      if (parts[2]) names.set(node, parts[2]);
      if (parts[3]) feet.push(node);
      return node;
    };
    const tree = (): SpacedNode => {
      if (!scanner.take(/\(/)) return atom('word');
      return scanner.enclosed(')', () => {
        const node = atom('phrase');
        while (!scanner.isAtEnd && !scanner.sees(/\)/)) node.children.push(tree());
        return node;
      });
    };
    const start = scanner.next();
    const root = tree();
    for (const name of names.values()) this.made.add(name);
    const foot = root.children.length === 0 ? root : feet.at(0);
    if (needsFoot && (!foot || feet.length > 1 || foot.children.length > 0))
      scanner.fail('Give a label, or a tree with “@” after the one leaf that takes the nodes.', start);
    return { root, names, foot };
  }
}

/** Parses Tsurgeon operations on the nodes that `pattern` names. A mistake throws a `PatternError`. */
export function readTreeEdit(text: string, pattern: TreePattern): TreeEditScript {
  return new TsurgeonReader(new Scanner(text, 'edit'), pattern).read();
}
