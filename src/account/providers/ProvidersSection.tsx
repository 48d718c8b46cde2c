import { useApp } from '../../common/appContext';
import { useAppSelector } from '../../common/state';
import { ConfirmDialog } from '../confirm/ConfirmDialog';
import { Badge, DialogButton, Row, Section } from '../page/Section';
import { selectDialog } from '../slice';
import type { ProviderLink } from '../types';
import { linkRequested, unlinkRequested } from './sagas';
import { useProviderName } from './useProviderName';

export function ProvidersSection({ links }: { links: ProviderLink[] }) {
  const dialog = useAppSelector(selectDialog);
  const nameOf = useProviderName();
  const offered = useApp().settings.providers?.map(({ id }) => id) ?? [];
  // One that is no longer offered can still be unlinked.
  const all = [...new Set([...offered, ...links.map(({ provider }) => provider)])];
  if (all.length === 0) return null;

  return (
    <Section title="Linked accounts" description="Log in with an account that you have elsewhere.">
      <ul>
        {all.map((provider) => {
          const link = links.find((link) => link.provider === provider);
          return (
            <Row
              key={provider}
              title={
                <>
                  {nameOf(provider)} {link && <Badge>Linked</Badge>}
                </>
              }
              detail={<bdi>{link ? link.label : 'Not linked'}</bdi>}
            >
              <DialogButton
                opens={{ name: link ? 'unlink' : 'link', provider }}
                about={nameOf(provider)}
              >
                {link ? 'Unlink' : 'Link'}
              </DialogButton>
            </Row>
          );
        })}
      </ul>
      {dialog?.name === 'link' && (
        <ConfirmDialog
          title={`Link ${nameOf(dialog.provider)}`}
          description="You will log in there, and then come back here."
          action={(proof) => linkRequested({ provider: dialog.provider, ...proof })}
          submitLabel="Continue"
        />
      )}
      {dialog?.name === 'unlink' && (
        <ConfirmDialog
          danger
          title={`Unlink ${nameOf(dialog.provider)}?`}
          description="It will no longer log you in."
          action={(proof) => unlinkRequested({ providerId: dialog.provider, ...proof })}
          submitLabel="Unlink"
        />
      )}
    </Section>
  );
}
