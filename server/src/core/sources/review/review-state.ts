/** Tells a job how to find a file's unreviewed sentences, whose annotation is still a model's guess. */
export interface ReviewState {
  /** Where the file is on disk. The lists of unreviewed sentences in the folders above it apply. */
  path?: string;
  /** An open document has this instead of `path`: the start of each unreviewed sentence, as `line:character`. */
  starts?: readonly string[];
  /** The reason why a list that applies to an open document could not be read. */
  fault?: string;
}
