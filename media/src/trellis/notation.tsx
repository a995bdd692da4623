import type { ComponentChildren, JSX } from 'preact';
import { MODE_LETTERS, type Mode } from './modes';

/** A list of tags, where `null` stands for `edge`. */
export function Tags({ tags, edge }: { tags: readonly (string | null)[]; edge: 'start' | 'stop' }): JSX.Element {
  return (
    <>
      {tags.map((tag, index) => (
        <>
          {index > 0 && ', '}
          {tag === null ? <i>{edge}</i> : <bdi>{tag}</bdi>}
        </>
      ))}
    </>
  );
}

/** Shows a factor of a CRF, such as `ψ(DT → NN)`. Unlike a probability, it may exceed 1. */
export function Potential({ children }: { children: ComponentChildren }): JSX.Element {
  return (
    <span class="math">
      <var>ψ</var>({children})
    </span>
  );
}

/** Shows a quantity such as `δ₃(NN)`. Words count from 1, and the start is 0. */
export function Quantity({ mode, at, children }: { mode: Mode; at: number; children: ComponentChildren }): JSX.Element {
  return (
    <span class="math">
      <var>{MODE_LETTERS[mode]}</var>
      <sub>{at}</sub>({children})
    </span>
  );
}
