import { Link } from 'react-router';
import { RequestForm } from '../../common/RequestForm';
import { HasNavigated, Page } from '../../ui/Page';
import { addedOn, nameOf } from '../passkeys/describePasskey';
import { useProviderName } from '../providers/useProviderName';
import type { Review } from '../types';
import { passkeyRemovalRequested } from './sagas';

/** Follows a reset. A passkey or a provider needs no password, so an intruder's would still let them in. */
export function PasskeyReview({ passkeys, providers, token }: Review) {
  const providerName = useProviderName();
  const hasLinks = providers.length > 0;
  return (
    <HasNavigated value>
      <Page title={hasLinks ? 'Check your other ways in' : 'Check your passkeys'} card>
        <p>These still log in to your account, with no password:</p>
        <ul>
          {passkeys.map((passkey) => (
            <li key={passkey.id}>
              <strong>
                <bdi>{nameOf(passkey)}</bdi>
              </strong>
              <p className="muted">{addedOn(passkey)}</p>
            </li>
          ))}
          {providers.map((link) => (
            <li key={link.provider}>
              <strong>{providerName(link.provider)}</strong> <bdi>{link.label}</bdi>
              <p className="muted">{addedOn(link)}</p>
            </li>
          ))}
        </ul>
        <RequestForm
          request="removePasskeys"
          checks={{}}
          action={() => passkeyRemovalRequested({ token })}
          submitLabel={hasLinks ? 'Remove them all' : 'Remove all passkeys'}
        >
          <p>If you do not know one of them, remove them all. You can add your own again.</p>
        </RequestForm>
        <Link className="button" replace to="/login">
          Keep them and log in
        </Link>
      </Page>
    </HasNavigated>
  );
}
