import { hasCode, type ApiError } from '../errors';
import { send, type HttpReply } from '../http';
import { explain, isMissing, SETUP_FAULT, withHint } from '../setupHints';
import type { Credentials, Registration } from '../types';
import { cookies, type Api } from './api';
import { nest, rename } from './fields';
import { readToken, toGrant } from './grant';
import type { Preset } from './preset';
import { lookUpNames, readUser } from './profile';
import { readReason } from './reason';

const SETTINGS = 'AUTH_URL, AUTH_BACKEND and AUTH_LOGIN_PATH';

export async function login(api: Api, credentials: Credentials, signal: AbortSignal) {
  const url = api.urls.login;
  const values = rename(credentials, api.login.fields);
  const body = api.login.encoding === 'form' ? { form: values } : { json: nest(values) };
  try {
    return await firstGrant(api, await send({ url, ...body, ...cookies(api) }, signal), signal);
  } catch (error) {
    if (isRefusal(error)) throw error.as('refused', describeRefusal(api, error));
    throw await explain(error, url, SETTINGS, signal);
  }
}

export async function register(
  api: Api,
  { path, fields }: NonNullable<Preset['register']>,
  registration: Registration,
  signal: AbortSignal,
) {
  const url = api.authUrl + path;
  const json = nest(rename(registration, fields));
  try {
    return await firstGrant(api, await send({ url, json, ...cookies(api) }, signal), signal);
  } catch (error) {
    if (isRefusal(error)) throw error.as('refused', `Check your details.${quote(error)}`);
    throw await explain(error, url, 'AUTH_URL and AUTH_BACKEND', signal);
  }
}

async function firstGrant(api: Api, reply: HttpReply, signal: AbortSignal) {
  const token = readToken(api, reply);
  if (api.reply.user) return toGrant(api, reply, readUser(api, reply));
  const { userId } = readUser(api, reply);
  return toGrant(api, reply, { userId, profile: await lookUpNames(api, token, signal) });
}

function isRefusal(error: unknown): error is ApiError {
  return hasCode(error, 'refused') && !isMissing(error);
}

function describeRefusal(api: Api, error: ApiError) {
  if (api.statuses.wrongPassword.includes(error.status ?? 0)) {
    return `Check your ${api.loginField} and password, and try again.${quote(error)}`;
  }
  const hint = `${api.urls.login} answered with ${error.status}. Check ${SETTINGS}.`;
  return withHint(SETUP_FAULT, hint + quote(error));
}

function quote({ body }: ApiError) {
  const reason = readReason(body);
  return reason ? ` The server said: “${reason}”` : '';
}
