import type { ComponentProps } from 'react';
import { Labelled, type LabelProps } from './Field';

export function TextAreaField({ label, hint, ...area }: LabelProps & ComponentProps<'textarea'>) {
  return (
    <Labelled label={label} name={area.name} hint={hint}>
      {(control) => <textarea rows={4} {...control} {...area} />}
    </Labelled>
  );
}
