import type { Stop } from './host';

export type Subscribe<T = void> = (listener: (value: T) => void) => Stop;

export function createEmitter<T = void>() {
  const listeners = new Set<(value: T) => void>();
  const subscribe: Subscribe<T> = (listener) => {
    listeners.add(listener);
    return () => void listeners.delete(listener);
  };
  const emit = (value: T) => {
    // A listener may add or remove others.
    for (const listener of [...listeners]) if (listeners.has(listener)) listener(value);
  };
  return { subscribe, emit };
}
