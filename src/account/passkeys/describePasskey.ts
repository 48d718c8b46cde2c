import type { Passkey } from '../types';

export const nameOf = (passkey: Passkey) => passkey.name ?? 'Passkey';

export const addedOn = ({ createdAt }: Passkey) =>
  `Added ${new Date(createdAt).toLocaleDateString([], { dateStyle: 'medium' })}`;
