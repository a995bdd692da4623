export type Queue = <Result>(task: () => Promise<Result>) => Promise<Result>;

/** Starts each task when the one before has ended, however it ended. */
export function oneAtATime(): Queue {
  let last: Promise<unknown> = Promise.resolve();
  return (task) => {
    const result = last.then(task);
    last = result.catch(() => undefined);
    return result;
  };
}
