import { createEmitter, type Subscribe } from './emitter';
import type { Host } from './host';

export interface Topic<T> {
  /** Tells the other tabs, not this one. Without BroadcastChannel it tells no one. */
  post(message: T): void;
  subscribe: Subscribe<T>;
}

type Envelope = { name?: string; message: unknown } | null;

export type OpenTopic = <T>(name: string) => Topic<T>;

/** Typed topics on one channel. Rename a topic when its messages change: old tabs may be open. */
export function createTopics({ channel }: Host): OpenTopic {
  const received = createEmitter<Envelope>();
  if (channel) channel.onmessage = (event) => received.emit(event.data as Envelope);

  return <T>(name: string): Topic<T> => ({
    post: (message: T) => channel?.postMessage({ name, message }),
    subscribe: (listener) =>
      received.subscribe((data) => data?.name === name && listener(data.message as T)),
  });
}
