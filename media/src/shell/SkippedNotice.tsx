import type { JSX } from 'preact';
import type { SkippedLines } from '../../../server/src/protocol/views';
import { LineLinks } from '../common/LineLinks';
import { Notice } from '../common/Notice';

/** A warning above any view whose model has lines that could not be read. */
export function SkippedNotice({ skipped: { message, lines } }: { skipped: SkippedLines }): JSX.Element {
  return (
    <div class="skipped-lines">
      <Notice severity="warning">
        {message} <LineLinks lines={lines} />
      </Notice>
    </div>
  );
}
