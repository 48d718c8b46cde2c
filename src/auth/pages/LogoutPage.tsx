import { useEffect } from 'react';
import { useAppDispatch } from '../../common/state';
import { Page } from '../../ui/Page';
import { logoutRequested } from '../slice';

export function LogoutPage() {
  const dispatch = useAppDispatch();
  useEffect(() => void dispatch(logoutRequested()), [dispatch]);
  return <Page title="Logging out…" />;
}
