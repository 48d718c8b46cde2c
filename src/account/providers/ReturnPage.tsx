import { useEffect } from 'react';
import { useAppDispatch } from '../../common/state';
import { Page } from '../../ui/Page';
import { providerAnswered } from './loginSagas';

export { watchProviders as sagas } from './loginSagas';

export default function ReturnPage() {
  const dispatch = useAppDispatch();
  useEffect(() => void dispatch(providerAnswered()), [dispatch]);
  return (
    <Page title="One moment…" card>
      <p className="muted">We are checking your provider’s answer.</p>
    </Page>
  );
}
