import { all, call, fork, put } from 'typed-redux-saga';
import type { Topic } from '../../platform/topics';
import { STORAGE_LAG } from '../../platform/waits';
import { getEngine, read } from '../context';
import { forEachEvent, once, sleep } from '../effects/effects';
import { race } from '../effects/race';
import { scheduleToken } from '../renewal/lifetime';
import { selectAuthStatus, selectLoginId } from '../state/selectors';
import { logoutExplained, renewalFailed, tokenRenewed } from '../state/slice';
import { followSharedLogin } from './followSharedLogin';
import type { LapseNews, OutageNews, TokenNews } from './news';

export function* watchNews() {
  const { news } = yield* getEngine();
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
  const { clock } = yield* getEngine();
  yield* followOnceStored((activeId) => activeId === loginId);
  if ((yield* read(selectLoginId)) !== loginId) return;
  const receivedAt = clock.fromWallTime(wallTime);
  yield* put(tokenRenewed({ user, token: scheduleToken(token, lifetime, receivedAt) }));
}

function* takeOutage({ loginId, failure }: OutageNews) {
  if ((yield* read(selectLoginId)) === loginId) yield* put(renewalFailed(failure));
}

function* explainLapse({ loginId, reason }: LapseNews) {
  yield* followOnceStored((activeId) => activeId !== loginId);
  if ((yield* read(selectAuthStatus)) !== 'loggedOut') return;
  yield* put(logoutExplained(reason));
}

function* followOnceStored(hasArrived: (activeId: string | undefined) => boolean) {
  const { sharedLogin } = yield* getEngine();
  function* untilArrived() {
    while (!hasArrived(sharedLogin.active()?.id)) yield* once(sharedLogin.onChange);
  }
  yield* race([call(untilArrived), call(sleep, STORAGE_LAG)]);
  yield* call(followSharedLogin);
}
