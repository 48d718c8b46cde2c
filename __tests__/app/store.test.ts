import { createSlice } from '@reduxjs/toolkit';
import { push } from 'connected-react-router';
import { put, takeEvery } from 'redux-saga/effects';
import { features } from '../../src/app/features';
import { maskSecrets } from '../../src/session';
import { PERSIST_KEY } from '../../src/app/persistence/config';
import { selectToken, selectUser } from '../../src/auth/selectors';
import { loggedOut, loginRequested, logoutRequested } from '../../src/auth/slice';
import { selectStorageProblem } from '../../src/common/notices';
import { ADA, BOB } from '../support/memoryBackend';
import { memoryHost } from '../support/memoryHost';
import { startApp } from '../support/startApp';

// A feature that the app's own code has never heard of.
const empty = { draft: '', unlisted: '' };
const slice = createSlice({
  name: 'diary',
  initialState: empty,
  reducers: { wrote: (_, { payload }) => ({ draft: payload, unlisted: payload }) },
});
const { wrote } = slice.actions;
const diary = { slice, routes: [], persisted: { draft: (value) => typeof value === 'string' } };
const selectDiary = (state) => state.diary;

beforeEach(() => jest.useFakeTimers());
afterEach(() => jest.restoreAllMocks());
const pass = (ms = 1000) => jest.advanceTimersByTimeAsync(ms);

async function startWithDiary(options) {
  const app = await startApp({ user: ADA, features: [...features, diary], ...options });
  app.dispatch(wrote('secret'));
  await pass();
  return app;
}

describe('the reset', () => {
  test('empties every slice, and keeps the current location', async () => {
    const app = await startWithDiary();
    app.dispatch(push('/elsewhere'));
    app.dispatch(loggedOut());
    expect(app.select(selectDiary)).toEqual(empty);
    expect(app.store.getState().router.location.pathname).toBe('/elsewhere');
  });

  test('also follows a refresh that turns out to be for someone else', async () => {
    const app = await startWithDiary();
    app.backend.session = BOB;
    await pass(300_000);
    expect([app.select(selectUser).name, app.select(selectDiary)]).toEqual(['Bob', empty]);
    expect([...app.host.stored.values()].join()).not.toMatch(/secret|Ada/);
  });
});

describe('persistence', () => {
  test('keeps listed fields only, and never the token', async () => {
    const app = await startWithDiary();
    expect([...app.host.stored.values()].join()).not.toContain(app.select(selectToken).value);
    expect((await app.reload()).select(selectDiary)).toEqual({ draft: 'secret', unlisted: '' });
  });

  test('stays empty after a logout, queued writes included, and then works for the next user', async () => {
    const app = await startWithDiary({ host: memoryHost(new Map([['other-app', 'kept']])) });
    app.dispatch(wrote('still queued'));
    app.dispatch(logoutRequested());
    await pass();
    expect([...app.host.stored]).toEqual([['other-app', 'kept']]);

    await app.logIn(BOB);
    app.dispatch(wrote('Bob’s'));
    await pass();
    expect((await app.reload()).select(selectDiary).draft).toBe('Bob’s');
  });

  test('takes back a write that crossed a logout in another tab', async () => {
    const { host, backend } = await startWithDiary();
    backend.session = null;
    for (const key of host.stored.keys()) if (key !== PERSIST_KEY) host.stored.delete(key);
    host.fire('storage');
    await pass(1000);
    expect([...host.stored]).toEqual([]);
  });

  test('does not let a renewal in one tab undo the draft of another', async () => {
    const idleTab = await startWithDiary();
    const { backend, host } = idleTab;
    const options = { features: [...features, diary], backend, host: memoryHost(host.stored) };
    const busyTab = await startApp(options);
    busyTab.dispatch(wrote('newer'));
    await pass();
    busyTab.stop();
    await pass(300_000);
    expect((await busyTab.reload()).select(selectDiary).draft).toBe('newer');
  });

  const edit = (name, value) => (text) =>
    JSON.stringify({ ...JSON.parse(text), [name]: JSON.stringify(value) });
  test.each([
    ['another login’s', edit('auth', { loginId: 'other' }), null],
    ['of the wrong type', edit('diary', { draft: {}, unlisted: 'x' }), null],
    ['from a newer version', edit('_persist', { version: 2 }), 'unreadable'],
    ['cut short', (text) => text.slice(0, 20), 'unreadable'],
    ['null', () => 'null', 'unreadable'],
  ])('ignores data that is %s', async (_, damage, problem) => {
    const { host, reload } = await startWithDiary();
    host.stored.set(PERSIST_KEY, damage(host.stored.get(PERSIST_KEY)));
    const app = await reload();
    await pass();
    expect([app.select(selectDiary), app.select(selectStorageProblem)]).toEqual([empty, problem]);
    expect(app.select(selectUser).name).toBe('Ada');
  });
});

describe('the development checks', () => {
  test('are silent through a login and a logout', async () => {
    const complaints = ['error', 'warn'].map((level) => jest.spyOn(console, level));
    const app = await startApp();
    app.dispatch(loginRequested(ADA));
    await pass();
    app.dispatch(logoutRequested());
    await pass();
    for (const spy of complaints) expect(spy).not.toHaveBeenCalled();
  });

  test('catch an action that is not plain data, and state that is mutated', async () => {
    const error = jest.spyOn(console, 'error').mockImplementation();
    const careless = {
      routes: [],
      slice: { name: 'careless', reducer: (state = { n: 0 }) => state },
    };
    const app = await startApp({ features: [...features, careless] });
    await pass();
    app.dispatch({ type: 'dated', payload: new Date() });
    expect(error.mock.lastCall[0]).toMatch(/non-serializable/);
    app.store.getState().careless.n += 1;
    expect(() => app.dispatch({ type: 'next' })).toThrow(/mutation/);
  });
});

test('a saga that throws is restarted, and stops no other', async () => {
  const error = jest.spyOn(console, 'error').mockImplementation();
  const app = await startWithDiary();
  function* fragile() {
    yield takeEvery('poked', function* ({ payload }) {
      yield put(wrote(payload.text));
    });
  }
  app.context.addSagas({ userSagas: [fragile] });
  app.dispatch({ type: 'poked' });
  expect(error.mock.lastCall[0]).toBe('Saga fragile crashed.');

  app.dispatch({ type: 'poked', payload: { text: 'alive' } });
  expect(app.select(selectDiary).draft).toBe('alive');
  app.dispatch(logoutRequested());
  expect(app.select(selectUser)).toBeUndefined();
});

test('DevTools see no password or token, in actions, state or addresses', async () => {
  const app = await startWithDiary({ path: '/callback?code=c0de&next=%2F#access_token=t0ken' });
  const seen = JSON.stringify(maskSecrets([loginRequested(ADA), app.store.getState()]));
  for (const secret of [ADA.password, app.select(selectToken).value, 'c0de', 't0ken']) {
    expect(seen).not.toContain(secret);
  }
  expect(seen).toContain(ADA.username);
});
