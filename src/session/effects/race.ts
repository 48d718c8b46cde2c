import type { StrictEffect } from 'redux-saga/effects';
import { race as looselyTypedRace, type SagaGenerator } from 'typed-redux-saga';

type Results<T> = {
  [K in keyof T]: T[K] extends Generator<unknown, infer R> ? R | undefined : never;
};

/**
 * typed-redux-saga's `race`, with better types: each place in the result has its own type, and
 * `call` can still infer the return type of a saga that races.
 */
export const race = looselyTypedRace as <T extends Generator[]>(
  effects: [...T],
) => SagaGenerator<Results<T>, StrictEffect>;
