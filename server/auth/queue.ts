/** Runs at most `size` tasks with the same key at a time, and the rest in order of arrival. */
export function createQueue(size: number) {
  const lines = new Map<string, { running: number; waiting: (() => void)[] }>();

  return async <T>(task: () => Promise<T>, key = '') => {
    const line = lines.get(key) ?? { running: 0, waiting: [] };
    lines.set(key, line);
    if (line.running < size) line.running++;
    else await new Promise<void>((resolve) => line.waiting.push(resolve));
    try {
      return await task();
    } finally {
      const next = line.waiting.shift();
      if (next) next();
      else if (--line.running === 0) lines.delete(key);
    }
  };
}
