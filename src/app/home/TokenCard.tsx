import { selectClaims, selectToken } from '../../auth/selectors';
import { useApp } from '../../common/appContext';
import { useAppSelector } from '../../common/state';
import { Countdown } from '../../ui/Countdown';

const TIME_CLAIMS = ['iat', 'nbf', 'exp'];

export function TokenCard() {
  const { now } = useApp();
  const token = useAppSelector(selectToken);
  const claims = useAppSelector(selectClaims);

  return (
    <section className="card">
      <div>
        <h2>Your access token</h2>
        <p className="muted">
          {token ? (
            <>
              Renews in <Countdown deadline={token.renewAt} now={now} />.
            </>
          ) : (
            'Renewing…'
          )}
        </p>
      </div>
      {token && !claims && <p>It is opaque: only the server can read it.</p>}
      {claims && (
        <dl>
          {Object.entries(claims).map(([name, value]) => (
            <div key={name}>
              <dt>{name}</dt>
              <dd>
                <bdi>{formatClaim(name, value)}</bdi>
              </dd>
            </div>
          ))}
        </dl>
      )}
    </section>
  );
}

function formatClaim(name: string, value: unknown) {
  if (TIME_CLAIMS.includes(name) && typeof value === 'number') {
    return `${value} (${new Date(value * 1000).toLocaleString()})`;
  }
  return typeof value === 'string' ? value : JSON.stringify(value);
}
