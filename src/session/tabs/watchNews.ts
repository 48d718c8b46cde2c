import { all, call, fork, put, select } from 'typed-redux-saga';
import type { Topic } from '../../platform/topics';
import { scheduleToken } from '../lifetime';
import { selectAuthStatus, selectLoginId } from '../selectors';
import { getServices } from '../services';
import type { LapseNews, OutageNews, TokenNews } from '../shared/news';
import { logoutExplained, renewalFailed, tokenRenewed } from '../slice';
import { forEachEvent, once, sleep } from './effects';
import { showLoginPage } from './navigation';
import { race } from './race';
import { followSharedLogin } from './tabs';

/** A message may overtake the write that it is about, by this much at most. */
const STORAGE_LAG = 1000;

export function* watchNews() {
  const { news } = yield* getServices();
  yield* all([
    call(() => onNews(news.token, takeToken)),
    call(() => onNews(news.outage, takeOutage)),
    call(() => onNews(news.lapse, explainLapse)),
  ]);
}

function onNews<T>(topic: Topic<T>, handle: (message: T) => Generator) {
  return forEachEvent(topic.subscribe, (message) => fork(() => handle(message)));
}

function* takeToken({ loginId, user, token, lifetime, wallTime }: TokenNews) {
  const { clock } = yield* getServices();
  yield* followOnceStored((activeId) => activeId === loginId);
  if ((yield* select(selectLoginId)) !== loginId) return;
  const receivedAt = clock.fromWallTime(wallTime);
  yield* put(tokenRenewed({ user, token: scheduleToken(token, lifetime, receivedAt) }));
}

function* takeOutage({ loginId, failure }: OutageNews) {
  if ((yield* select(selectLoginId)) === loginId) yield* put(renewalFailed(failure));
}

function* explainLapse({ loginId, reason }: LapseNews) {
  yield* followOnceStored((activeId) => activeId !== loginId);
  if ((yield* select(selectAuthStatus)) !== 'loggedOut') return;
  yield* put(logoutExplained(reason));
  yield* call(showLoginPage);
}

function* followOnceStored(hasArrived: (activeId: string | undefined) => boolean) {
  const { sharedLogin } = yield* getServices();
  function* untilArrived() {
    while (!hasArrived(sharedLogin.active()?.id)) yield* once(sharedLogin.onChange);
  }
  yield* race([call(untilArrived), call(sleep, STORAGE_LAG)]);
  yield* call(followSharedLogin);
}
