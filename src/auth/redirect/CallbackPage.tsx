import { useEffect } from 'react';
import { useAppDispatch } from '../../common/state';
import { Page } from '../../ui/Page';
import { providerAnswered } from './callback';

export { watchCallback as sagas } from './callback';

export default function CallbackPage() {
  const dispatch = useAppDispatch();
  useEffect(() => void dispatch(providerAnswered()), [dispatch]);
  return (
    <Page title="Logging in…" card>
      <p className="muted">One moment, while we confirm your login.</p>
    </Page>
  );
}
