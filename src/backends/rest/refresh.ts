import { loginEnded, unpackCredential, type Saved } from '../credential';
import { send } from '../http';
import { explain, isMissing } from '../setupHints';
import type { Grant } from '../types';
import { aboutLogin, saysEnded, type Api } from './api';
import { readToken, toGrant } from './grant';
import { keepToken } from './keepToken';
import { lookUpNames } from './profile';

export async function refresh(api: Api, credential: string | undefined, signal: AbortSignal) {
  const { by } = api.refresh;
  const url = api.urls.refresh;
  const saved = by === 'cookie' ? {} : unpackCredential(credential);
  if (!saved) throw loginEnded();

  const canRenew =
    by === 'cookie' ||
    (by === 'body' && saved.refreshToken) ||
    (by === 'accessToken' && saved.accessToken);
  try {
    return await (url && canRenew ? renew(api, url, saved, signal) : keepToken(api, saved, signal));
  } catch (error) {
    if (saysEnded(api, error)) throw loginEnded(error);
    throw url && isMissing(error) ? await explain(error, url, 'AUTH_REFRESH_PATH', signal) : error;
  }
}

async function renew(api: Api, url: string, saved: Saved, signal: AbortSignal): Promise<Grant> {
  const reply = await send(aboutLogin(api, url, saved), signal);
  // The old credential may now be spent. No further request stands between its successor and
  // storage, so the name is the one saved at login.
  if (api.refresh.by !== 'cookie') return toGrant(api, reply, saved);
  return toGrant(api, reply, { profile: await lookUpNames(api, readToken(api, reply), signal) });
}
