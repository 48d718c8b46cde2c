import type { ReactNode } from 'react';

interface Props {
  kind?: 'error' | 'info';
  id?: string;
  children: ReactNode;
}

export function Alert({ kind = 'error', id, children }: Props) {
  return (
    <div role="alert" id={id} className={`message ${kind}`}>
      {children}
    </div>
  );
}
