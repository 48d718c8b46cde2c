import { Link } from 'react-router';
import { selectUser } from '../../auth/selectors';
import { useApp } from '../../common/appContext';
import { useAppSelector } from '../../common/state';
import { Page } from '../../ui/Page';
import { TokenCard } from './TokenCard';

const PROMISES = [
  ['Every tab agrees', 'Log in or out in one tab, and the others follow within a second.'],
  ['Outages pass', 'A bad network never logs you out. Only the server’s answer can.'],
  ['Leaving is final', 'On a shared computer, the next person finds nothing of yours.'],
];

export function HomePage() {
  const user = useAppSelector(selectUser);
  const { backend, settings } = useApp();
  const canRegister = backend.capabilities.register && !settings.isRegistrationClosed;

  if (user) {
    return (
      <Page
        title="Home"
        heading={
          <>
            Hello, <bdi>{user.name}</bdi>
          </>
        }
      >
        <p className="lead">You are logged in, in this tab and every other.</p>
        <TokenCard />
      </Page>
    );
  }
  return (
    <Page title="Welcome" heading="A login you can rely on">
      <p className="lead">
        Many tabs, bad networks, late replies and shared computers: your account stays yours.
      </p>
      <div className="row">
        <Link className="button primary" to={canRegister ? '/register' : '/login'}>
          {canRegister ? 'Create an account' : 'Get started'}
        </Link>
      </div>
      <div className="tiles">
        {PROMISES.map(([title, text]) => (
          <section key={title} className="card">
            <h2>{title}</h2>
            <p className="muted">{text}</p>
          </section>
        ))}
      </div>
    </Page>
  );
}
