import { useAppDispatch } from '../../common/state';
import { accountAnswered } from '../../session';
import { HasNavigated, Page } from '../../ui/Page';

/** For a provider that let the last user back in, although it was told to ask who is there. */
export function ConfirmAccount({ name }: { name: string }) {
  const dispatch = useAppDispatch();
  return (
    <HasNavigated value>
      <Page title="Is this your account?" card>
        <p>
          Your provider has this browser logged in as <strong>{name}</strong>.
        </p>
        <div className="row">
          <button className="primary" onClick={() => dispatch(accountAnswered(true))}>
            {`Continue as ${name}`}
          </button>
          <button onClick={() => dispatch(accountAnswered(false))}>That is not me</button>
        </div>
      </Page>
    </HasNavigated>
  );
}
