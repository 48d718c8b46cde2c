import type { Credentials, Registration } from '../../backends/types';
import { attemptLogin } from '../../session';

// A username loses stray spaces; a password is sent exactly as it was typed.

export function login(credentials: Credentials) {
  return attemptLogin((backend, signal) =>
    backend.login({ ...credentials, username: credentials.username.trim() }, signal),
  );
}

export function register(registration: Registration) {
  return attemptLogin((backend, signal) => {
    if (!backend.register) throw new Error('The server has no registration.');
    return backend.register({ ...registration, username: registration.username.trim() }, signal);
  });
}
