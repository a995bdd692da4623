import { labelName, type Passage, type Suspect } from '../../protocol/audit';
import { paint } from '../terminal';

const EXAMPLES_SHOWN = 3;

const inContext = ({ before, words, after }: Passage): string =>
  `${paint('reset', before)} ${paint('bold', `[${words}]`)} ${paint('reset', after)}`.trim();

export function suspectLines(suspect: Suspect): string[] {
  const { file, line, written, suggestion, reason, examples } = suspect;
  return [
    `${paint('cyan', `${file}:${line}`)}: ${paint('red', labelName(written))} → ${paint('green', labelName(suggestion))}: ${inContext(suspect)}`,
    `  ${paint('reset', reason)}`,
    ...examples
      .slice(0, EXAMPLES_SHOWN)
      .map((example) => `    ${paint('dim', `${example.file}:${example.line}`)}: ${inContext(example)}`),
  ];
}
