export interface ConfusionCell<Example> {
  first: string;
  second: string;
  count: number;
  /** The first few examples. */
  examples: Example[];
}

/** A confusion matrix: how often one labelling has a given label where another labelling has another. */
export class Confusion<Example> {
  total = 0;
  agreed = 0;
  /** By label, how often each labelling has it. */
  readonly margins = new Map<string, { first: number; second: number }>();
  private readonly rows = new Map<string, Map<string, ConfusionCell<Example>>>();

  constructor(private readonly maxExamples: number) {}

  add(first: string, second: string, example: Example): void {
    const row = this.rows.get(first) ?? this.rows.set(first, new Map()).get(first)!;
    const cell = row.get(second) ?? row.set(second, { first, second, count: 0, examples: [] }).get(second)!;
    if (cell.count++ < this.maxExamples) cell.examples.push(example);
    this.marginOf(first).first++;
    this.marginOf(second).second++;
    this.total++;
    if (first === second) this.agreed++;
  }

  cell(first: string, second: string): ConfusionCell<Example> | undefined {
    return this.rows.get(first)?.get(second);
  }

  /** Returns the cells off the diagonal, the highest count first. */
  disagreements(): ConfusionCell<Example>[] {
    const cells = [...this.rows.values()].flatMap((row) => [...row.values()]);
    return cells.filter(({ first, second }) => first !== second).sort((a, b) => b.count - a.count);
  }

  /**
   * Cohen's κ = (pₒ − pₑ) / (1 − pₑ), where pₑ is the agreement by chance. It is NaN if both labellings use only one
   * label, and the same one.
   */
  kappa(): number {
    const byChance = [...this.margins.values()].reduce((sum, { first, second }) => sum + first * second, 0);
    return (this.agreed * this.total - byChance) / (this.total ** 2 - byChance);
  }

  private marginOf(label: string): { first: number; second: number } {
    return this.margins.get(label) ?? this.margins.set(label, { first: 0, second: 0 }).get(label)!;
  }
}
