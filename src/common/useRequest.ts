import { selectFailure, selectIsBusy } from './requests';
import { useAppSelector } from './state';

/** The state of a named request, in the shape that `<Form>` takes. */
export function useRequest(name: string) {
  return {
    busy: useAppSelector((state) => selectIsBusy(state, name)),
    failure: useAppSelector((state) => selectFailure(state, name)),
  };
}
