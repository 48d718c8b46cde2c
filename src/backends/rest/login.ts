import { hasCode, type ApiError } from '../errors';
import type { HttpReply } from '../http';
import { explain, isMissing, SETUP_FAULT, withHint } from '../setupHints';
import type { Credentials } from '../types';
import { ask, saysUserGone, type Api } from './api';
import { nest, rename } from './fields';
import { readToken, toGrant } from './grant';
import { lookUpNames, readUser } from './profile';
import { readPlainReason } from './reason';

const SETTINGS = 'AUTH_URL, AUTH_BACKEND and AUTH_LOGIN_PATH';

export async function login(api: Api, credentials: Credentials, signal: AbortSignal) {
  const url = api.urls.login;
  const values = rename(credentials, api.login.fields);
  const body = api.login.encoding === 'form' ? { form: values } : { json: nest(values) };
  try {
    return await firstGrant(api, await ask(api, { url, ...body }, signal), signal);
  } catch (error) {
    // Symfony answers a request that lacks a field with a web page.
    const lacksField = hasCode(error, 'unavailable') && error.status === 400;
    if (isRefusal(error) || lacksField || saysUserGone(api, error)) {
      throw error.as('refused', describeRefusal(api, error));
    }
    throw await explain(error, url, SETTINGS, signal);
  }
}

export async function firstGrant(api: Api, reply: HttpReply, signal: AbortSignal) {
  const token = readToken(api, reply);
  if (api.reply.user) return toGrant(api, reply, readUser(api, reply));
  const { userId } = readUser(api, reply);
  return toGrant(api, reply, { userId, profile: await lookUpNames(api, token, signal) });
}

export function isRefusal(error: unknown): error is ApiError {
  return hasCode(error, 'refused') && !isMissing(error);
}

function describeRefusal(api: Api, error: ApiError) {
  const isGone: boolean = saysUserGone(api, error);
  if (isGone || api.statuses.wrongPassword.includes(error.status ?? 0)) {
    return `Check your ${api.loginField} and password, and try again.${quote(api, error)}`;
  }
  const hint = `${api.urls.login} answered with ${error.status}. Check AUTH_LOGIN_FIELD, ${SETTINGS}.`;
  return withHint(SETUP_FAULT, hint + quote(api, error));
}

export function quote({ readReason = readPlainReason }: Api, { body }: ApiError) {
  const reason = readReason(body);
  return reason ? ` The server said: “${reason}”` : '';
}
