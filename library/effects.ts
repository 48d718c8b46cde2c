// What the packed engine imports in place of typed-redux-saga, whose work is in its types. At run
// time it comes to this, but it names every effect of redux-saga, and esbuild keeps them all.
import * as effects from 'redux-saga/effects';

const delegated = (effect: (...args: never[]) => unknown) =>
  function* (...args: never[]): Generator<unknown, unknown, unknown> {
    return yield effect(...args);
  };

export const all = delegated(effects.all);
export const call = delegated(effects.call);
export const cps = delegated(effects.cps);
export const fork = delegated(effects.fork);
export const getContext = delegated(effects.getContext);
export const join = delegated(effects.join);
export const put = delegated(effects.put);
export const race = delegated(effects.race);
export const select = delegated(effects.select);
export const setContext = delegated(effects.setContext);
export const spawn = delegated(effects.spawn);
export const take = delegated(effects.take);
export const takeEvery = delegated(effects.takeEvery);
