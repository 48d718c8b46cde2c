import { Link, useLocation } from 'react-router';
import { useAppSelector } from '../../common/state';
import { Page } from '../../ui/Page';
import { RequestForm } from '../shared/RequestForm';
import { selectEmail } from '../slice';
import { verificationRequested, watchVerification } from './sagas';

export const sagas = [watchVerification];

/** Takes the place of the login or registration form. */
export default function VerifyEmailStep() {
  const { search } = useLocation();
  const email = useAppSelector(selectEmail) ?? '';
  return (
    <Page title="Confirm your email" card>
      <p>
        We have sent a message to <strong>{email}</strong>. Open the link in it within an hour, then
        log in.
      </p>
      <p className="muted">Nothing there? Look in your spam folder, or ask for another.</p>
      <RequestForm
        request="verifyEmail"
        checks={{}}
        action={() => verificationRequested(email)}
        submitLabel="Send a new link"
      />
      <p className="aside">
        <Link replace to={`/login${search}`}>
          Continue to login
        </Link>
      </p>
    </Page>
  );
}
