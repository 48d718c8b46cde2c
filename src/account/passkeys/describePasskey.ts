import type { Passkey } from '../types';

export const nameOf = (passkey: Passkey) => passkey.name ?? 'Passkey';

export const addedOn = ({ createdAt }: { createdAt: string }) =>
  `Added ${new Date(createdAt).toLocaleDateString([], { dateStyle: 'medium' })}`;
