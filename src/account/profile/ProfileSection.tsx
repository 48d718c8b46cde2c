import { selectUser } from '../../auth/selectors';
import { useAppDispatch, useAppSelector } from '../../common/state';
import { useRequest } from '../../common/useRequest';
import { FailureAlert } from '../../ui/FailureAlert';
import { Badge, DialogButton, Row, Section } from '../page/Section';
import { selectDialog } from '../slice';
import type { Overview } from '../types';
import { verificationRequested } from '../verification/sagas';
import { EmailDialog, NameDialog, PasswordDialog } from './dialogs';
import { emailChangeCancelled } from './sagas';

export function ProfileSection({ emailVerified, pendingEmail, hasPassword }: Overview) {
  const dispatch = useAppDispatch();
  const { name = '', username: email = '' } = useAppSelector(selectUser) ?? {};
  const dialog = useAppSelector(selectDialog);
  const { busy, failure } = useRequest('verifyEmail');

  return (
    <Section title="Profile">
      {failure && <FailureAlert failure={failure} />}
      <ul>
        <Row title="Name" detail={<bdi>{name}</bdi>}>
          <DialogButton opens={{ name: 'changeName' }} about="name">
            Change
          </DialogButton>
        </Row>
        <Row
          title={<>Email {!emailVerified && <Badge>Not confirmed</Badge>}</>}
          detail={<bdi>{email}</bdi>}
        >
          {!emailVerified && (
            <button aria-busy={busy} onClick={() => dispatch(verificationRequested(email))}>
              Send link
            </button>
          )}
          <DialogButton opens={{ name: 'changeEmail' }} about="email">
            Change
          </DialogButton>
        </Row>
        {pendingEmail && (
          <Row
            title={
              <>
                New email <Badge>Waiting</Badge>
              </>
            }
            detail={<bdi>{pendingEmail}</bdi>}
          >
            <button onClick={() => dispatch(emailChangeCancelled())}>Call off change</button>
          </Row>
        )}
        <Row
          title="Password"
          detail={hasPassword ? 'Use one that you use nowhere else.' : 'You have none yet.'}
        >
          <DialogButton opens={{ name: 'changePassword' }} about="password">
            {hasPassword ? 'Change' : 'Set'}
          </DialogButton>
        </Row>
      </ul>
      {dialog?.name === 'changeName' && <NameDialog name={name} />}
      {dialog?.name === 'changeEmail' && <EmailDialog />}
      {dialog?.name === 'changePassword' && <PasswordDialog isFirst={!hasPassword} />}
    </Section>
  );
}
