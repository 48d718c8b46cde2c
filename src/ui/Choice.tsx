import type { ComponentProps, ReactNode } from 'react';
import { Labelled, type LabelProps } from './Field';

type Props = LabelProps & Omit<ComponentProps<'input'>, 'type' | 'children'>;

export const Checkbox = (props: Props) => <Choice type="checkbox" {...props} />;

export const Radio = (props: Props & { value: string }) => <Choice type="radio" {...props} />;

/** Names the radio buttons or checkboxes that answer one question. */
export function ChoiceGroup({ label, children }: { label: string; children: ReactNode }) {
  return (
    <fieldset className="choices">
      <legend>{label}</legend>
      {children}
    </fieldset>
  );
}

function Choice({ label, hint, ...input }: Props & { type: 'checkbox' | 'radio' }) {
  return (
    <div className="choice">
      <Labelled label={label} name={input.name} hint={hint}>
        {(control) => <input {...control} required={false} {...input} />}
      </Labelled>
    </div>
  );
}
