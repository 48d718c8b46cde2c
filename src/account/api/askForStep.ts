import { replace } from 'connected-react-router';
import { put, select } from 'typed-redux-saga';
import { stepRequired } from '../../auth/slice';
import type { FurtherStep } from '../../backends/types';
import { selectLocation } from '../../common/state';

/** For a way in that has a page of its own. The login page shows the step, and why it failed. */
export function* askForStep({ step }: FurtherStep) {
  const { search } = yield* select(selectLocation);
  yield* put(replace(`/login${search}`));
  yield* put(stepRequired(step));
}
