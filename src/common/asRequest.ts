import { call, put } from 'typed-redux-saga';
import { toFailure } from '../backends/errors';
import { requestFailed, requestFinished, requestStarted } from './requests';

/** The frame of `doLogin`, around any saga: "started", then "failed" if it throws, "finished". */
export function asRequest<A>(name: string, saga: (action: A) => Generator) {
  return function* (action: A) {
    try {
      yield* put(requestStarted(name));
      yield* call(saga, action);
    } catch (error) {
      yield* put(requestFailed({ name, failure: toFailure(error) }));
    } finally {
      yield* put(requestFinished(name));
    }
  };
}
