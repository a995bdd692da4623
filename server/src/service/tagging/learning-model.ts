import type { Words } from '../../core/formats/corpus';
import type { TaggingModel } from '../../core/interfaces/model';
import { LimitError } from '../../core/util/errors';
import { increment } from '../../core/util/names';
import type { SentenceSummary } from '../documents/block-content';

/** Beyond this many sentences, the older half is forgotten. Learning them all again must not hold up a keystroke. */
const MAX_RECENT = 120;

const keyOf = ({ words, tags }: Words): string => `${words.join('\t')}\n${tags!.join('\t')}`;

/** The sentences that the user has tagged, wholly or in part, since a model was trained, oldest first. */
export class RecentSentences {
  /** Each sentence with only the tags that the user chose. */
  readonly all = new Map<SentenceSummary, Words>();

  /**
   * The sentences that the model was trained on and that have left the text. They are not new if they come back, as
   * they all do when a large edit makes the document be read again.
   */
  private gone?: Map<string, number>;

  /** Notes that a training begins on the text as it is now. */
  startTraining(): void {
    this.gone = new Map();
  }

  /** `isWhole` says that the sentence holds no guess. */
  remove(summary: SentenceSummary, isWhole: boolean): void {
    if (!this.all.delete(summary) && isWhole && this.gone) increment(this.gone, keyOf(summary), 1);
  }

  add(summary: SentenceSummary, tags: (string | null)[]): void {
    const key = this.gone?.size ? keyOf({ words: summary.words, tags }) : '';
    const count = this.gone?.get(key);
    if (count) return void (count > 1 ? this.gone!.set(key, count - 1) : this.gone!.delete(key));
    this.all.set(summary, { words: summary.words, tags });
    if (this.all.size > MAX_RECENT)
      for (const old of [...this.all.keys()].slice(0, MAX_RECENT / 2)) this.all.delete(old);
  }
}

/** A trained model, which learns the recent sentences on top of its training. An undone edit is unlearned. */
export class LearningModel {
  /** The model after each of the sentences that were learned last time, so that only the newest need learning. */
  private steps: { sentence: Words; model: TaggingModel }[] = [];

  constructor(readonly trained: TaggingModel) {}

  after(sentences: Iterable<Words>): TaggingModel {
    let [model, at] = [this.trained, 0];
    for (const sentence of sentences) {
      if (this.steps[at]?.sentence !== sentence)
        this.steps.splice(at, Infinity, { sentence, model: learned(model, sentence) });
      model = this.steps[at++].model;
    }
    return model;
  }
}

function learned(model: TaggingModel, sentence: Words): TaggingModel {
  try {
    return model.learn!(sentence);
  } catch (error) {
    if (error instanceof LimitError) return model;
    throw error;
  }
}
