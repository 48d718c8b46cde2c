import type { ComponentProps } from 'react';
import { Labelled, type LabelProps } from './Field';

/** Its children are the `<option>`s. */
export function SelectField({ label, hint, ...select }: LabelProps & ComponentProps<'select'>) {
  return (
    <Labelled label={label} name={select.name} hint={hint}>
      {(control) => <select {...control} {...select} />}
    </Labelled>
  );
}
