import { Link, useLocation } from 'react-router';
import { checkEmail } from '../../auth/validation';
import { useAppSelector } from '../../common/state';
import { EmailField } from '../../ui/Field';
import { HasNavigated, Page } from '../../ui/Page';
import { RequestForm } from '../../common/RequestForm';
import { selectEmail } from '../slice';
import { resetLinkRequested } from './sagas';

export { watchRecovery as sagas } from './sagas';

export default function ForgotPasswordPage() {
  const { search } = useLocation();
  const sentTo = useAppSelector(selectEmail);
  const backLink = (
    <p className="aside">
      <Link replace to={`/login${search}`}>
        Back to login
      </Link>
    </p>
  );

  if (sentTo) {
    return (
      <HasNavigated value>
        <Page title="Check your email" card>
          <p>
            If <strong>{sentTo}</strong> has an account, a link to reset its password is on its way.
            The link works once, for an hour. If several are there already, use the newest.
          </p>
          <Link className="button" replace to={`/forgot-password${search}`}>
            Ask for another link
          </Link>
          {backLink}
        </Page>
      </HasNavigated>
    );
  }
  return (
    <Page title="Reset your password" card>
      <p className="muted">Enter your email, and we will send you a link to choose a new one.</p>
      <RequestForm
        request="sendResetLink"
        checks={{ username: checkEmail }}
        action={({ username }) => resetLinkRequested(username)}
        submitLabel="Send link"
      >
        <EmailField />
      </RequestForm>
      {backLink}
    </Page>
  );
}
