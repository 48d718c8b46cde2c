import { Link, useLocation } from 'react-router';
import { CodeField, sixDigits } from '../account/twoFactor/CodeField';
import { checkEmail } from '../auth/validation';
import { RequestForm } from '../common/RequestForm';
import { useAppDispatch, useAppSelector } from '../common/state';
import { useRequest } from '../common/useRequest';
import { FailureAlert } from '../ui/FailureAlert';
import { EmailField } from '../ui/Field';
import { Form } from '../ui/Form';
import { HasNavigated, Page } from '../ui/Page';
import { codeEntered, codeRequested } from './sagas';
import { selectAsked, type Asked } from './slice';

export { watchEmailCode as sagas } from './sagas';

export default function EmailCodePage() {
  // After a reload the login form's box is gone, and the safe guess is that it was unticked.
  const asked = useAppSelector(selectAsked) ?? { email: '', rememberMe: false };
  return asked.attempt ? <EnterCode {...asked} /> : <Ask {...asked} />;
}

function Ask(asked: Asked) {
  const dispatch = useAppDispatch();
  const request = useRequest('sendCode');
  return (
    <Page title="Log in with a code" card>
      <Form
        checks={{ username: checkEmail }}
        onSubmit={({ username }) => dispatch(codeRequested({ ...asked, email: username.trim() }))}
        submitLabel="Email me a code"
        {...request}
      >
        <EmailField defaultValue={asked.email} />
      </Form>
      <BackLink />
    </Page>
  );
}

function EnterCode(asked: Asked) {
  const dispatch = useAppDispatch();
  const { busy, failure } = useRequest('sendCode');
  return (
    <HasNavigated value>
      <Page title="Check your email" card>
        <p>
          If <strong>{asked.email}</strong> has an account, a code is on its way. It works once, for
          ten minutes.
        </p>
        <RequestForm
          request="codeLogin"
          checks={{ code: sixDigits('Enter the 6 digits from the email.') }}
          action={({ code }) => codeEntered({ ...asked, code })}
          submitLabel="Log in"
        >
          <CodeField />
        </RequestForm>
        <button aria-busy={busy} onClick={() => dispatch(codeRequested(asked))}>
          Send another code
        </button>
        {failure && <FailureAlert failure={failure} />}
        <BackLink />
      </Page>
    </HasNavigated>
  );
}

function BackLink() {
  const { search } = useLocation();
  return (
    <p className="aside">
      <Link replace to={`/login${search}`}>
        Back to login
      </Link>
    </p>
  );
}
