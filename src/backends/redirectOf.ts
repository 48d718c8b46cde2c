import type { AuthBackend } from './types';

export function redirectOf({ redirect }: AuthBackend) {
  if (!redirect) throw new Error('This back end has no login page of its own.');
  return redirect;
}
