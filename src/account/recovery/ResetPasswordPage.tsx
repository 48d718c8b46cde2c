import { Link } from 'react-router';
import { checkNewPassword, NEW_PASSWORD_HINT } from '../../auth/validation';
import { Alert } from '../../ui/Alert';
import { Page } from '../../ui/Page';
import { PasswordField } from '../../ui/PasswordField';
import { RequestForm } from '../../common/RequestForm';
import { resetRequested } from './sagas';
import { useLinkToken } from './useLinkToken';

export { watchRecovery as sagas } from './sagas';

export default function ResetPasswordPage() {
  const token = useLinkToken();
  return (
    <Page title="Choose a new password" card>
      {token ? (
        <RequestForm
          request="resetPassword"
          checks={{ password: checkNewPassword }}
          action={({ password }) => resetRequested({ token, newPassword: password })}
          submitLabel="Save password"
        >
          <p className="muted">This logs you out on every device.</p>
          <PasswordField
            label="New password"
            autoComplete="new-password"
            hint={NEW_PASSWORD_HINT}
          />
        </RequestForm>
      ) : (
        <Alert>This page needs the link from your email. Open that link again.</Alert>
      )}
      <p className="aside">
        <Link replace to="/forgot-password">
          Ask for a new link
        </Link>
      </p>
    </Page>
  );
}
