/** Tells a job how to find a file's unreviewed sentences, whose annotation is still a model's guess. */
export interface ReviewState {
  /** Where the file is on disk. The lists of unreviewed sentences in the folders above it apply. */
  path?: string;
  /** For an open document, instead of `path`: the places where its unreviewed sentences start, as `line:character`. */
  starts?: readonly string[];
  /** For an open document: why a list that applies to it could not be read. */
  fault?: string;
}
