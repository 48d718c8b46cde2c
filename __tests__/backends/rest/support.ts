import { loadBackend } from '../../../src/backends/load';
import type { Grant } from '../../../src/backends/types';
import { EMAIL, PASSWORD } from '../support/documentedApis';
import { serveRoutes, type Routes } from '../support/fakeApi';
import { fakeBrowser, signal } from '../support/fakeBrowser';

const running = [];
afterEach(() => running.splice(0).forEach((api) => api.stop()));

/** The preset `name`, in a fresh browser, pointed at a server with `routes`. */
export async function connect(name, routes: Routes, paths = {}) {
  const api = await serveRoutes(routes);
  running.push(api);
  const backend = await loadBackend({ backend: name, authUrl: api.url, paths, idleTimeout: 0 });
  const username = backend.capabilities.loginField === 'email' ? EMAIL : 'ada';
  const logIn = (password = PASSWORD) =>
    backend.login({ username, password }, signal) as Promise<Grant>;
  return { api, backend, logIn, browser: fakeBrowser() };
}

export const catchWarnings = () => jest.spyOn(console, 'warn').mockImplementation(() => {});
afterEach(() => jest.restoreAllMocks());
