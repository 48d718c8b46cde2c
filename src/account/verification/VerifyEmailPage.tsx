import { Link, useLocation } from 'react-router';
import { selectUser } from '../../auth/selectors';
import { useAppSelector } from '../../common/state';
import { Alert } from '../../ui/Alert';
import { Page } from '../../ui/Page';
import { ResendForm } from './ResendForm';

export { watchVerification as sagas } from './sagas';

/** The server has followed the link in a mail, and sent the browser here with the result. */
export default function VerifyEmailPage() {
  const result = new URLSearchParams(useLocation().search).get('result');
  const user = useAppSelector(selectUser);
  const onward = (
    <Link className="button primary" replace to={user ? '/account' : '/login'}>
      {user ? 'Go to your account' : 'Continue to login'}
    </Link>
  );

  if (result === 'verified' || result === 'changed') {
    return (
      <Page title={result === 'verified' ? 'Email confirmed' : 'Email changed'} card>
        <p>Thank you. From now on, you can log in with this address.</p>
        {onward}
      </Page>
    );
  }
  return (
    <Page title="That link did not work" card>
      <Alert>It has expired or was already used. Ask for a new one.</Alert>
      {user ? onward : <ResendForm />}
    </Page>
  );
}
