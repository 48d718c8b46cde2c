import { Link, useLocation } from 'react-router';
import { useApp } from '../../common/appContext';
import { useAppSelector } from '../../common/state';
import { Alert } from '../../ui/Alert';
import { Page } from '../../ui/Page';
import { ProviderLoginForm } from '../redirect/ProviderLoginForm';
import { selectLapseReason } from '../selectors';
import { FurtherSteps, useLoginParts } from './FurtherSteps';
import { LoginForm } from './LoginForm';

const REASONS = {
  expired: 'Your session has expired. Log in again to carry on.',
  idle: 'You were logged out after a period of inactivity. Log in again to carry on.',
};

export function LoginPage() {
  const { backend, settings } = useApp();
  const { capabilities } = backend;
  const { search } = useLocation();
  const reason = useAppSelector(selectLapseReason);
  const parts = useLoginParts();

  return (
    <FurtherSteps>
      <Page title="Log in" card>
        {reason && <Alert kind="info">{REASONS[reason]}</Alert>}
        {capabilities.loginField === 'none' ? <ProviderLoginForm /> : <LoginForm />}
        {parts?.help}
        {capabilities.register && !settings.isRegistrationClosed && (
          <p className="aside">
            New here?{' '}
            <Link replace to={`/register${search}`}>
              Create an account
            </Link>
          </p>
        )}
        {parts?.otherWays}
      </Page>
    </FurtherSteps>
  );
}
