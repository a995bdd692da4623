import { counted } from '../../../protocol/numbers';
import type { SpansView } from '../../../protocol/sequence-views';
import { iob2Tag, iob2Tags, readSpanTag, spansOf } from '../../corpus/spans';
import type { LabelSets } from '../../corpus/tag-set-match';
import type { Words } from '../../formats/corpus';
import type { Decoded, Model, RunOptions, SavedModel } from '../../interfaces/model';
import { backward, forward } from '../../markov/forward-backward';
import type { Lattice } from '../../markov/lattice';
import type { Tokenizer } from '../../text/tokenizer';
import { logSum, share } from '../../util/log-space';
import { sum } from '../../util/sum';
import { isSameSpan, spansView, type RatedSpan } from '../entities/spans-view';
import { Crf } from './crf';
import { saveCrf, type CrfData } from './saved';
import { CrfTagger } from './tagger-model';

/** In IOB2, a tag that continues a span must follow a tag of the same label. */
function mayFollow(previous: string | undefined, tag: string): boolean {
  const next = readSpanTag(tag);
  return !next || next.opens || (previous !== undefined && readSpanTag(previous)?.label === next.label);
}

/** Lists the spans that have a probability of at least `minimum`: that of their tags, with no `I` after them. */
function likelySpans(lattice: Lattice, names: readonly string[], minimum: number): RatedSpan[] {
  const [{ alpha, total }, beta, spans] = [forward(lattice), backward(lattice), [] as RatedSpan[]];
  const { columns, transitions } = lattice;
  for (let first = 1; first < lattice.stop; first++) {
    columns[first].tags.forEach((opening, cell) => {
      const tag = readSpanTag(names[opening]);
      if (!tag?.opens) return;
      const inside = names.indexOf(iob2Tag(tag.label, false));
      let [previous, prefix] = [opening, alpha[lattice.node(first, 0, cell)]];
      for (let next = first + 1; ; next++) {
        const { tags, emissions } = columns[next];
        const steps = tags.map((state, at) => prefix + transitions.row(0, previous)[state] + emissions[at]);
        const rests = steps.map((step, at) => step + beta[lattice.node(next, 0, at)]);
        const goesOn = tags.indexOf(inside);
        const confidence = share(logSum(rests.filter((_, at) => at !== goesOn)), total);
        if (confidence >= minimum) spans.push({ label: tag.label, start: first - 1, end: next - 1, confidence });
        if (goesOn < 0 || share(rests[goesOn], total) < minimum) return;
        [previous, prefix] = [inside, steps[goesOn]];
      }
    });
  }
  return spans;
}

/** A CRF over IOB2 tags, as a finder of names and other spans. */
export class CrfSpanFinder implements Model {
  readonly verb = 'tag';
  readonly kind = 'crf-entities';
  readonly summary: string;
  private readonly tagger: CrfTagger;
  private readonly names: readonly string[];

  constructor(private readonly data: CrfData) {
    const { tags, tagTotals } = data.lexicon;
    this.tagger = new CrfTagger(data, { crf: new Crf(data.lexicon, data.weights, mayFollow) });
    this.names = tags.all;
    const openings = tagTotals.filter((_, tag) => readSpanTag(tags.all[tag])?.opens);
    const sizes = [counted(sum(tagTotals), 'token'), counted(sum(openings), 'span'), counted(openings.length, 'label')];
    this.summary = `CRF span finder: ${sizes.join(', ')}`;
  }

  get tokenizer(): Tokenizer {
    return this.tagger.tokenizer;
  }

  knowsTag(text: string): boolean {
    const tag = readSpanTag(text);
    return this.names.includes(tag ? iob2Tag(tag.label, true) : text);
  }

  labelSets(): LabelSets {
    return this.tagger.labelSets();
  }

  decode({ words, tags: given }: Words, options?: RunOptions): Decoded {
    const sentence = { words, tags: given && inIob2(given) };
    const decoded = this.tagger.decode(sentence, options);
    const spans = (): object[] =>
      this.rated(sentence, decoded.tags).chosen.map((span) => ({
        ...span,
        text: words.slice(span.start, span.end).join(' '),
      }));
    return { ...decoded, details: () => ({ ...decoded.details(), spans: spans() }) };
  }

  explain({ words, tags, pins: given }: Words): SpansView {
    const pins = given && inIob2(given);
    const trellis = this.tagger.explain({ words, tags, pins });
    const { chosen, likely } = this.rated({ words, tags: pins }, trellis.bestTags ?? undefined);
    return spansView(trellis, chosen, likely);
  }

  saved(): SavedModel {
    return { kind: this.kind, ...saveCrf(this.data) };
  }

  /** Gives the spans of `tags` their confidence, and lists all likely spans. A span of a foreign label was given, so has 1. */
  private rated(sentence: Words, tags: readonly string[] | undefined): { chosen: RatedSpan[]; likely: RatedSpan[] } {
    if (!tags) return { chosen: [], likely: [] };
    const likely = likelySpans(this.tagger.latticeOf(sentence), this.names, 1e-6);
    const chosen = spansOf(tags).map((span) => ({
      ...span,
      confidence: likely.find((each) => isSameSpan(each, span))?.confidence ?? 1,
    }));
    return { chosen, likely };
  }
}

/** Rewrites given tags of any scheme in IOB2. An `I` after a word without a tag stays, since that word may open it. */
function inIob2(given: readonly (string | null)[]): (string | null)[] {
  return iob2Tags(spansOf(given), given.length).map((tag, at) => {
    const written = given[at] === null ? undefined : readSpanTag(given[at]);
    const mayGoOn = written && !written.opens && !written.isBare && given[at - 1] === null;
    return given[at] === null ? null : mayGoOn ? iob2Tag(written.label, false) : tag;
  });
}
