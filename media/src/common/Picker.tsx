import type { JSX } from 'preact';
import { useId, useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { LabelChoice } from '../../../server/src/protocol/editing-requests';
import { clamp } from './geometry';
import { reveal } from './scrolling';
import { suggest } from './suggestions';

/** As `.picker` in controls.css. */
const WIDTH = 270;
const INPUT_HEIGHT = 26;
const MOST_LIST_HEIGHT = 180;
const MARGIN = 4;

interface Props {
  label: string;
  /** The box opens over this element. */
  findAnchor: () => Element | null | undefined;
  /** Likeliest first; `null` while they are on their way. */
  choices: readonly LabelChoice[] | null;
  initialText?: string;
  allowsNew?: boolean;
  onPick: (label: string) => void;
  /** `byKey` is false where the focus has already gone elsewhere. */
  onCancel: (byKey: boolean) => void;
}

/** A text box over a drawing, with suggestions. Enter takes the one that is lit, which starts as the first. */
export function Picker(props: Props): JSX.Element {
  const { label, findAnchor, choices, initialText = '', allowsNew = false, onPick, onCancel } = props;
  const [typed, setTyped] = useState<string | null>(null);
  const [active, setActive] = useState(0);
  const [awaitsChoices, setAwaitsChoices] = useState(false);
  const frame = useRef<HTMLDivElement | null>(null);
  const input = useRef<HTMLInputElement | null>(null);
  const list = useRef<HTMLDivElement | null>(null);
  const id = useId();
  const suggestions = suggest(choices ?? [], typed ?? '', allowsNew);

  useLayoutEffect(() => {
    const anchor = findAnchor()?.getBoundingClientRect();
    if (frame.current && anchor) place(frame.current, anchor);
    const lit = list.current?.children[active];
    if (list.current && lit) reveal(list.current, lit);
  });
  useLayoutEffect(() => {
    input.current?.focus({ preventScroll: true });
    input.current?.select();
  }, []);
  useLayoutEffect(() => {
    if (awaitsChoices && suggestions.length > 0) onPick(suggestions[0].label);
  }, [choices]);

  function type(text: string): void {
    setTyped(text);
    setActive(0);
    setAwaitsChoices(false);
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.isComposing) return;
    const lit = suggestions.at(active);
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) setActive(lit ? (active + step + suggestions.length) % suggestions.length : 0);
    else if (event.key === 'Enter' && lit) onPick(lit.label);
    else if (event.key === 'Enter') setAwaitsChoices(choices === null);
    else if (event.key === 'Tab' && lit && !event.shiftKey && lit.label !== typed) type(lit.label);
    else if (event.key === 'Escape') onCancel(true);
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  return (
    <div ref={frame} class="picker">
      <input
        ref={input}
        type="text"
        dir="auto"
        role="combobox"
        aria-label={label}
        aria-autocomplete="list"
        aria-expanded={suggestions.length > 0}
        aria-controls={id}
        aria-activedescendant={suggestions.length > 0 ? `${id}-${active}` : undefined}
        placeholder={label}
        spellcheck={false}
        value={typed ?? initialText}
        onInput={(event) => type(event.currentTarget.value)}
        onKeyDown={onKeyDown}
        onBlur={() => onCancel(false)}
      />
      <div
        ref={list}
        id={id}
        class="popup picker-list"
        role="listbox"
        aria-label="Suggestions"
        tabindex={-1}
        hidden={suggestions.length === 0}
        onMouseDown={(event) => event.preventDefault()}
      >
        {suggestions.map((choice, index) => (
          <div
            key={choice.label}
            id={`${id}-${index}`}
            role="option"
            aria-selected={index === active}
            title={choice.detail}
            onClick={() => onPick(choice.label)}
          >
            <bdi>{choice.label}</bdi>
            <span class="picker-detail">{choice.detail}</span>
          </div>
        ))}
      </div>
    </div>
  );
}

/** Within the window, with the list above the box where there is no room for it below. */
function place(frame: HTMLElement, anchor: DOMRect): void {
  const top = clamp(anchor.y + (anchor.height - INPUT_HEIGHT) / 2, MARGIN, window.innerHeight - INPUT_HEIGHT - MARGIN);
  const left = clamp(anchor.x - MARGIN, MARGIN, window.innerWidth - WIDTH - MARGIN);
  frame.style.top = `${top}px`;
  frame.style.left = `${left}px`;
  // The box stays on its anchor even where the wider list has to give way.
  frame.style.setProperty('--indent', `${Math.max(0, anchor.x - MARGIN - left)}px`);
  frame.toggleAttribute(
    'data-upward',
    top > MOST_LIST_HEIGHT && top + INPUT_HEIGHT + MOST_LIST_HEIGHT > window.innerHeight,
  );
}
