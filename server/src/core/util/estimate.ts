/** The result of one step of expectation-maximisation. */
export interface Estimate<Model> {
  model: Model;
  /** ln P(all the sentences | `model`), without those in `impossible`. */
  logLikelihood: number;
  /** Indices of the sentences that have probability zero. No number of steps changes that. */
  impossible: number[];
  next: Model;
}
