// The three recipes on the example's own store, with `fetch` standing in for Django.
import { QueryObserver } from '@tanstack/react-query';
import { loginRequested, logoutRequested } from 'saga-auth-core';
import { makeToken } from 'saga-auth-core/testing';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { auth } from '../src/auth';
import { http } from '../src/recipes/axios';
import { api } from '../src/recipes/rtkQuery';
import { meQuery, queryClient } from '../src/recipes/tanstackQuery';
import { store } from '../src/store';

const me = { email: 'ada@example.test' };
let valid, renewals;

vi.stubGlobal('fetch', async (input, init) => {
  const request = new Request(input, init);
  if (request.url.includes('/api/token/')) {
    if (request.url.endsWith('/refresh/')) renewals++;
    valid = makeToken({ jti: Math.random() });
    return Response.json({ access: valid, refresh: valid });
  }
  if (request.headers.get('authorization') !== `Bearer ${valid}`)
    return Response.json({}, { status: 401 });
  if (request.url.endsWith('/missing')) return Response.json({}, { status: 404 });
  return Response.json(request.body ? await request.json() : me);
});

const readAll = () =>
  Promise.all([
    store.dispatch(api.endpoints.me.initiate()).unwrap(),
    queryClient.fetchQuery(meQuery),
    http.get('/api/me/').then(({ data }) => data),
  ]);

beforeEach(() => {
  renewals = 0;
  store.dispatch(loginRequested({ username: 'ada', password: 'secret' }));
});
afterEach(() => void store.dispatch(logoutRequested()));

test('all three wait for the login', async () => {
  expect(await readAll()).toEqual([me, me, me]);
});

test('all three share one renewal', async () => {
  await auth.getToken();
  valid = 'none';
  expect(await readAll()).toEqual([me, me, me]);
  expect(renewals).toBe(1);
});

test('axios sends its body again after a 401, and sees other statuses', async () => {
  await auth.getToken();
  valid = 'none';
  expect((await http.put('/api/me/', { name: 'Ada' })).data).toEqual({ name: 'Ada' });
  await expect(http.get('/missing')).rejects.toMatchObject({ status: 404 });
});

test('both caches are empty after a logout, also for a component that stays', async () => {
  await readAll();
  const mounted = new QueryObserver(queryClient, { ...meQuery, staleTime: Infinity });
  const unmount = mounted.subscribe(() => {});
  expect(mounted.getCurrentResult().data).toEqual(me);

  store.dispatch(logoutRequested());
  expect(store.getState().api.queries).toEqual({});
  expect(queryClient.getQueryCache().getAll()).toEqual([]);
  expect(mounted.getCurrentResult().data).toBeUndefined();
  unmount();
});
