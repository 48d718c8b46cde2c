import { RequestForm } from '../../common/RequestForm';
import { PasswordField } from '../../ui/PasswordField';
import { SavedLogin } from '../SavedLogin';
import type { MailLink } from '../types';
import { addressConfirmed } from './sagas';

/** Whether the password may be left out is for the server to say. */
const OPTIONAL: Record<string, () => undefined> = { password: () => undefined };

export function ConfirmForm({ token, purpose, email, asksPassword }: MailLink & { token: string }) {
  const isChange = purpose === 'change-email';
  return (
    <RequestForm
      request="confirmAddress"
      checks={asksPassword ? OPTIONAL : {}}
      action={({ password }) => addressConfirmed({ token, password: password || undefined })}
      submitLabel="Confirm email"
    >
      <p>
        {isChange ? 'This moves an account to' : 'This finishes the registration of'}{' '}
        <strong>
          <bdi>{email}</bdi>
        </strong>
        . If you did not ask for that, close this page.
      </p>
      {asksPassword && (
        <>
          <SavedLogin email={email} />
          <PasswordField
            autoComplete="current-password"
            required={false}
            hint="This address was registered more than once. Your password tells us which was you."
          />
        </>
      )}
    </RequestForm>
  );
}
