import type { JSX } from 'preact';
import { useId, useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { LabelChoice } from '../../../server/src/protocol/editing-requests';
import { clamp } from './geometry';
import { reveal } from './scrolling';
import { AS_TYPED, suggest, suggestLabels, type Relabelled } from './suggestions';

/** These sizes match `.picker` in controls.css. */
const WIDTH = 270;
const INPUT_HEIGHT = 26;
const MAX_LIST_HEIGHT = 180;
const MARGIN = 4;

interface Props {
  label: string;
  /** The box opens over this element. */
  findAnchor: () => Element | null | undefined;
  /** The choices, likeliest first, or `null` while they are loading. */
  choices: readonly LabelChoice[] | null;
  /** Any text is a label, so Enter takes the text in the box. Otherwise it takes the highlighted choice. */
  allowsNew?: boolean;
  /** The box starts with this label. */
  old?: Relabelled;
  onPick: (label: string) => void;
  /** `byKey` is false where the focus has already gone elsewhere. */
  onCancel: (byKey: boolean) => void;
}

/** A text box over a drawing, with suggestions. Enter takes only a label that is visible. */
export function Picker(props: Props): JSX.Element {
  const { label, findAnchor, choices, old, allowsNew = false, onPick, onCancel } = props;
  const [typed, setTyped] = useState<string | null>(null);
  const [active, setActive] = useState(0);
  const frame = useRef<HTMLDivElement | null>(null);
  const input = useRef<HTMLInputElement | null>(null);
  const list = useRef<HTMLDivElement | null>(null);
  const id = useId();
  const suggestions = allowsNew ? suggestLabels(choices ?? [], typed, old) : suggest(choices ?? [], typed ?? '');
  const lit = suggestions.at(active);
  const entered = typed ?? old?.label ?? '';
  const text = lit && (active > 0 || lit.label.toLowerCase() === entered.toLowerCase()) ? lit.label : entered;

  useLayoutEffect(() => {
    const anchor = findAnchor()?.getBoundingClientRect();
    if (frame.current && anchor) place(frame.current, anchor);
    const row = list.current?.children[active];
    if (list.current && row) reveal(list.current, row);
    show(input.current!, text);
  });
  useLayoutEffect(() => input.current?.focus({ preventScroll: true }), []);
  useLayoutEffect(() => {
    // Typing replaces the label but leaves its index in the box.
    const suffix = old?.indices.join('') ?? '';
    if (typed === null) input.current?.setSelectionRange(0, text.length - (text.endsWith(suffix) ? suffix.length : 0));
  }, [text]);

  function type(newText: string): void {
    setTyped(newText);
    setActive(0);
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.isComposing) return;
    const completion = active === 0 && lit?.detail === AS_TYPED ? suggestions.at(1) : lit;
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) setActive(lit ? (active + step + suggestions.length) % suggestions.length : 0);
    else if (event.key === 'Enter') {
      if (lit) onPick(lit.label);
    } else if (event.key === 'Tab' && completion && !event.shiftKey && completion.label !== typed)
      type(completion.label);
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

/** Sets the text of the box. The caret stays in place if only the case changes. */
function show(input: HTMLInputElement, text: string): void {
  const { value, selectionStart, selectionEnd } = input;
  if (value === text) return;
  input.value = text;
  if (value.toLowerCase() === text.toLowerCase()) input.setSelectionRange(selectionStart, selectionEnd);
}

/** Positions the picker inside the window. The list goes above the box if there is no room below. */
function place(frame: HTMLElement, anchor: DOMRect): void {
  const top = clamp(anchor.y + (anchor.height - INPUT_HEIGHT) / 2, MARGIN, window.innerHeight - INPUT_HEIGHT - MARGIN);
  const left = clamp(anchor.x - MARGIN, MARGIN, window.innerWidth - WIDTH - MARGIN);
  frame.style.top = `${top}px`;
  frame.style.left = `${left}px`;
  // The box stays on its anchor even if the wider list has to shift.
  frame.style.setProperty('--indent', `${Math.max(0, anchor.x - MARGIN - left)}px`);
  frame.toggleAttribute(
    'data-upward',
    top > MAX_LIST_HEIGHT && top + INPUT_HEIGHT + MAX_LIST_HEIGHT > window.innerHeight,
  );
}
