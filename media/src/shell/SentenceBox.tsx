import type { ComponentChildren, JSX, RefObject } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { classes } from '../common/classes';

export interface Draft {
  box: RefObject<HTMLInputElement | null>;
  text: string;
  edit: (text: string) => void;
  revert: () => void;
  /** Returns the text to send. From then on the host may replace it. */
  take: () => string;
}

/** Holds a text box's draft. It follows the host's sentence, except while the user is typing another. */
export function useDraft(sentence: string): Draft {
  const [text, setText] = useState(sentence);
  const box = useRef<HTMLInputElement | null>(null);
  const hasUnsentEdits = useRef(false);

  function revert(): void {
    hasUnsentEdits.current = false;
    setText(sentence);
  }

  useLayoutEffect(() => {
    const isTyping = hasUnsentEdits.current && document.hasFocus() && document.activeElement === box.current;
    if (!isTyping) revert();
  }, [sentence]);

  return {
    box,
    text,
    revert,
    edit: (edited) => {
      hasUnsentEdits.current = true;
      setText(edited);
    },
    take: () => {
      hasUnsentEdits.current = false;
      return text.trim();
    },
  };
}

interface Props {
  draft: Draft;
  label: string;
  placeholder: string;
  isSecond?: boolean;
  onSubmit: () => void;
  children?: ComponentChildren;
}

export function SentenceBox({ draft, label, placeholder, isSecond, onSubmit, children }: Props): JSX.Element {
  // The box is not a form, because a webview's sandbox may forbid submitting one.
  function onKeyDown(event: KeyboardEvent): void {
    if (event.key === 'Enter' && !event.isComposing) onSubmit();
    if (event.key === 'Escape' && !event.isComposing) draft.revert();
  }

  return (
    <div class={classes('sentence-box', { 'second-sentence': isSecond })}>
      <input
        ref={draft.box}
        type="text"
        dir="auto"
        aria-label={label}
        placeholder={placeholder}
        spellcheck={false}
        value={draft.text}
        onKeyDown={onKeyDown}
        onInput={(event) => draft.edit(event.currentTarget.value)}
      />
      {children}
    </div>
  );
}
