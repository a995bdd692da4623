import { useState } from 'preact/hooks';

const preferences = new Map<string, unknown>();

/** State that outlives its component, so that a look at another kind of view does not reset it. */
export function usePreference<Value>(name: string, initial: Value): [Value, (value: Value) => void] {
  const [value, setValue] = useState(preferences.has(name) ? (preferences.get(name) as Value) : initial);
  return [
    value,
    (chosen) => {
      preferences.set(name, chosen);
      setValue(chosen);
    },
  ];
}
