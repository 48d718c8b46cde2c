import { useEffect } from 'react';
import { useAppDispatch, useAppSelector } from '../../common/state';
import { useRequest } from '../../common/useRequest';
import { FailureAlert } from '../../ui/FailureAlert';
import { Page } from '../../ui/Page';
import { DevicesSection } from '../devices/DevicesSection';
import { watchDevices } from '../devices/sagas';
import { PasskeysSection } from '../passkeys/PasskeysSection';
import { watchPasskeys } from '../passkeys/sagas';
import { DeleteSection } from '../profile/DeleteSection';
import { ProfileSection } from '../profile/ProfileSection';
import { watchProfile } from '../profile/sagas';
import { selectOverview } from '../slice';
import { watchTwoFactor } from '../twoFactor/sagas';
import { TwoFactorSection } from '../twoFactor/TwoFactorSection';
import { watchVerification } from '../verification/sagas';
import './account.css';
import { overviewRequested, watchOverview } from './overview';

export const sagas = [watchVerification];
export const userSagas = [watchOverview, watchProfile, watchTwoFactor, watchPasskeys, watchDevices];

export default function AccountPage() {
  const dispatch = useAppDispatch();
  const overview = useAppSelector(selectOverview);
  const { failure } = useRequest('loadAccount');

  // Also on return to this tab: the user may have confirmed an email or logged in elsewhere.
  useEffect(() => {
    const load = () => document.hidden || dispatch(overviewRequested());
    load();
    document.addEventListener('visibilitychange', load);
    return () => document.removeEventListener('visibilitychange', load);
  }, [dispatch]);

  return (
    <Page title="Account">
      {failure && (
        <FailureAlert failure={failure}>
          <button onClick={() => dispatch(overviewRequested())}>Try again</button>
        </FailureAlert>
      )}
      {!overview && !failure && <p className="muted">Loading…</p>}
      {overview && (
        <>
          <ProfileSection emailVerified={overview.emailVerified} />
          <TwoFactorSection enabled={overview.twoFactorEnabled} />
          <PasskeysSection passkeys={overview.passkeys} />
          <DevicesSection devices={overview.devices} />
          <DeleteSection />
        </>
      )}
    </Page>
  );
}
