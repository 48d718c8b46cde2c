import { createApi } from '@reduxjs/toolkit/query';
import { features } from '../../src/app/features';
import { authorizedBaseQuery } from '../../src/auth/baseQuery';
import { selectToken } from '../../src/auth/selectors';
import { logoutRequested } from '../../src/auth/slice';
import { ApiError } from '../../src/backends/errors';
import { makeToken } from '../support/makeToken';
import { ADA, BOB, memoryBackend } from '../support/memoryBackend';
import { deferred, startApp } from '../support/startApp';

// The cache's timers would outlive the tests.
beforeEach(() => jest.useFakeTimers({ advanceTimers: true }));

async function start(answers, options) {
  const api = createApi({
    baseQuery: authorizedBaseQuery,
    endpoints: (build) => ({
      things: build.query({ query: () => '/api/things' }),
      save: build.mutation({
        query: (body) => ({
          url: '/api/things',
          method: 'PUT',
          body,
          params: { q: 'a&b', no: undefined },
        }),
      }),
    }),
  });
  const slice = { name: api.reducerPath, reducer: api.reducer };
  const feature = { routes: [], slice, middleware: api.middleware };
  const app = await startApp({
    user: ADA,
    api: answers,
    ...options,
    features: [...features, feature],
  });
  return { ...app, ask: (name, arg) => app.dispatch(api.endpoints[name].initiate(arg)) };
}

test('a query just after a reload waits for the token', async () => {
  const [backend, renewal, token] = [memoryBackend(), deferred(), makeToken()];
  backend.refresh.mockReturnValue(renewal.promise);
  const app = await start(
    { 'GET /api/things': ({ headers }) => headers.authorization },
    { backend },
  );
  const query = app.ask('things');
  await jest.advanceTimersByTimeAsync(1000);
  expect([app.select(selectToken), app.send.mock.calls]).toEqual([null, []]);
  renewal.resolve({ token });
  expect((await query).data).toBe(`Bearer ${token}`);
});

test('a mutation sends its method, body and parameters', async () => {
  const app = await start({ 'PUT /api/things': ({ url, json }) => ({ url, json }) });
  expect(await app.ask('save', { n: 1 })).toEqual({
    data: { url: 'https://app.test/api/things?q=a%26b', json: { n: 1 } },
  });
});

test.each([
  [{ code: 'TAKEN' }, 'TAKEN'],
  [{ error: { code: 'TAKEN' } }, 'TAKEN'],
  [{ error: 'invalid_grant' }, 'invalid_grant'],
  [{ error: 'That is taken.' }, undefined],
  [undefined, undefined],
])('a refusal with %j is a Failure with the code %s', async (body, code) => {
  const refusal = new ApiError('refused', 'No.', { status: 409, body });
  const app = await start({ 'GET /api/things': () => Promise.reject(refusal) });
  expect((await app.ask('things')).error).toEqual({ message: 'No.', status: 409, code });
});

test('a logout aborts a query and empties the cache, and the next user’s query works', async () => {
  const [asked, late] = [deferred(), deferred()];
  const answer = jest
    .fn(() => 'Bob’s')
    .mockImplementationOnce((_, signal) => {
      asked.resolve(signal);
      return late.promise;
    });
  const app = await start({ 'GET /api/things': answer });
  app.ask('things');
  const signal = await asked.promise;
  app.dispatch(logoutRequested());
  expect([signal.aborted, app.store.getState().api.queries]).toEqual([true, {}]);

  await app.logIn(BOB);
  late.resolve('Ada’s');
  expect((await app.ask('things')).data).toBe('Bob’s');
});
