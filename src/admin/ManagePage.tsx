import { Link } from 'react-router';
import { ConfirmDialog } from '../account/confirm/ConfirmDialog';
import { HistorySection } from '../account/history/HistorySection';
import { DialogButton, Row, Section } from '../account/page/Section';
import { selectDialog } from '../account/slice';
import { useAppSelector } from '../common/state';
import { HasNavigated, Page } from '../ui/Page';
import { CHANGES, type Change } from './changes';
import { Loading } from './Loading';
import { changeRequested, userRequested } from './sagas';
import { selectAdmin, type UserDetail } from './slice';

export function ManagePage({ id, back }: { id: string; back: string }) {
  const { detail: stored } = useAppSelector(selectAdmin);
  const detail = stored?.user.id === id ? stored : undefined;
  return (
    <HasNavigated value>
      <Page title="Manage a user" heading={detail && <bdi>{detail.user.name}</bdi>}>
        <p>
          <Link to={back}>Back to all users</Link>
        </p>
        <Loading request="adminUser" action={userRequested} value={id} isLoaded={!!detail} />
        {detail && <Access {...detail.user} />}
        {detail && <HistorySection events={detail.events} advice="Each was mailed to them." />}
      </Page>
    </HasNavigated>
  );
}

const offer = ({ label }: Change) => (
  <DialogButton opens={{ name: 'other', id: label }}>{label}</DialogButton>
);

function Access({ id, email, role, disabled, twoFactorEnabled }: UserDetail['user']) {
  const dialog = useAppSelector(selectDialog);
  const open = Object.values(CHANGES).find(
    ({ label }) => dialog?.name === 'other' && dialog.id === label,
  );
  const isAdmin = role === 'admin';

  return (
    <Section title="Access" description={email}>
      <ul>
        <Row title="Role" detail={isAdmin ? 'Admin' : 'User'}>
          {offer(isAdmin ? CHANGES.demote : CHANGES.promote)}
        </Row>
        <Row title="Status" detail={disabled ? 'Cannot log in' : 'Can log in'}>
          {offer(disabled ? CHANGES.enable : CHANGES.disable)}
        </Row>
        <Row title="Logins" detail="On all their devices">
          {offer(CHANGES.endLogins)}
        </Row>
        <Row title="Two-factor" detail={twoFactorEnabled ? 'On' : 'Off'}>
          {twoFactorEnabled && offer(CHANGES.resetTwoFactor)}
        </Row>
      </ul>
      {open && (
        <ConfirmDialog
          title={`${open.label}?`}
          description={`${open.warning} We will tell ${email} by email. Confirm that it is you.`}
          action={(proof) => changeRequested({ ...proof, ...open.request, id })}
          submitLabel={open.label}
        />
      )}
    </Section>
  );
}
