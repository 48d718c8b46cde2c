import { Link } from 'react-router';
import { checkNewPassword, NEW_PASSWORD_HINT } from '../../auth/validation';
import { RequestForm } from '../../common/RequestForm';
import { useAppSelector } from '../../common/state';
import { Checkbox } from '../../ui/Choice';
import { PasswordField } from '../../ui/PasswordField';
import { LinkPage } from '../links/LinkPage';
import { SavedLogin } from '../SavedLogin';
import { selectReview } from '../slice';
import { PasskeyReview } from './PasskeyReview';
import { resetRequested } from './sagas';

export { sagas } from './sagas';

const askAgain = (
  <p className="aside">
    <Link replace to="/forgot-password">
      Ask for a new link
    </Link>
  </p>
);

export default function ResetPasswordPage() {
  const review = useAppSelector(selectReview);
  if (review) return <PasskeyReview {...review} />;

  return (
    <LinkPage title="Choose a new password" purposes={['reset-password']} instead={askAgain}>
      {({ token, email, hasOtherWays }) => (
        <>
          <RequestForm
            request="resetPassword"
            checks={{ password: checkNewPassword }}
            action={({ password, remove }) =>
              resetRequested({ token, newPassword: password, removeOtherWays: Boolean(remove) })
            }
            submitLabel="Save password"
          >
            <p className="muted">
              This is for <bdi>{email}</bdi>, and logs you out on every device.
            </p>
            <SavedLogin email={email} />
            <PasswordField
              label="New password"
              autoComplete="new-password"
              hint={NEW_PASSWORD_HINT}
            />
            {hasOtherWays && (
              <Checkbox
                label="Remove my passkeys and linked accounts"
                name="remove"
                hint="Tick this if someone else may have got in."
              />
            )}
          </RequestForm>
          {askAgain}
        </>
      )}
    </LinkPage>
  );
}
