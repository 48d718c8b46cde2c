import type { Saved } from '../credential';
import { hasCode, type ApiError } from '../errors';
import type { HttpRequest } from '../http';
import type { BackendSettings } from '../types';
import type { Preset } from './preset';

/** A preset with the settings applied. */
export interface Api extends Preset {
  authUrl: string;
  urls: { login: string; refresh?: string; logout?: string; profile?: string };
}

export function configure(preset: Preset, settings: BackendSettings): Api {
  const { authUrl = '', paths = {}, loginField } = settings;
  const url = (name: keyof Preset['paths']) => {
    const path = paths[name] ?? preset.paths[name];
    return path && path !== 'none' ? authUrl + path : undefined;
  };
  const urls = {
    login: url('login') ?? authUrl,
    refresh: url('refresh'),
    logout: url('logout'),
    profile: url('profile'),
  };
  const { fields } = preset.login;
  return {
    ...preset,
    authUrl,
    urls,
    loginField:
      loginField === 'email' || loginField === 'username' ? loginField : preset.loginField,
    login: { ...preset.login, fields: { ...fields, username: loginField ?? fields.username } },
    refresh: urls.refresh ? preset.refresh : { by: 'none' },
  };
}

export const authorize = (api: Api, token: string) => ({ authorization: `${api.scheme} ${token}` });

export const cookies = (api: Api): Partial<HttpRequest> =>
  api.refresh.by === 'cookie' ? { credentials: 'include' } : {};

/** A request that shows the server which login is meant, in the way that it expects. */
export function aboutLogin(api: Api, url: string, saved: Saved): HttpRequest {
  // With `keepalive`, all but Firefox take the cookie of a request that a logout has aborted.
  const keepalive = api.refresh.by !== 'cookie' || 'mozInnerScreenX' in globalThis;
  const request = { url, method: 'POST', keepalive, ...cookies(api) } as const;
  if (saved.accessToken) return { ...request, headers: authorize(api, saved.accessToken) };
  if (api.refresh.by !== 'body') return request;
  return { ...request, json: { [api.refresh.field]: saved.refreshToken } };
}

/** Whether the API itself, and not something in front of it, said that the login is over. */
export const saysEnded = (api: Api, error: unknown): error is ApiError =>
  hasCode(error, 'refused') &&
  api.statuses.loginEnded.includes(error.status ?? 0) &&
  (error.body !== undefined || api.emptyRefusals === true);
