import type { JSX } from 'preact';
import { useRovingFocus } from '../hooks/useRovingFocus';
import { moveForKey, moveInList } from './keys';

interface Props<Value extends string> {
  label: string;
  /** The name to show for each value. */
  options: Record<Value, string>;
  value: Value;
  onChange: (value: Value) => void;
}

export function Switch<Value extends string>({ label, options, value, onChange }: Props<Value>): JSX.Element {
  const values = Object.keys(options) as Value[];
  const group = useRovingFocus(value);

  function choose(option: Value): void {
    if (option !== value) onChange(option);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const move = moveForKey(event);
    if (!move) return;
    event.preventDefault();
    choose(values[moveInList(values.indexOf(value), values.length, move)]);
  }

  return (
    <div ref={group} class="switch" role="radiogroup" aria-label={label} onKeyDown={onKeyDown}>
      {values.map((option) => (
        <button
          key={option}
          type="button"
          role="radio"
          aria-checked={option === value}
          tabindex={option === value ? 0 : -1}
          onClick={() => choose(option)}
        >
          {options[option]}
        </button>
      ))}
    </div>
  );
}
