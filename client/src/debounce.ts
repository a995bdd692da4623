export interface Debounced {
  /** Starts the wait again. */
  schedule(): void;
  cancel(): void;
}

export function debounce(delayMs: number, action: () => void): Debounced {
  let timer: ReturnType<typeof setTimeout> | undefined;
  return {
    schedule(): void {
      clearTimeout(timer);
      timer = setTimeout(action, delayMs);
    },
    cancel: () => clearTimeout(timer),
  };
}
