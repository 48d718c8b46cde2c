import { use, useId, type ComponentProps, type ReactNode } from 'react';
import { InvalidField } from './Form';

export interface FieldProps extends ComponentProps<'input'> {
  label: string;
  name: string;
  hint?: string;
  /** Shown inside the box, after the text. */
  children?: ReactNode;
}

export function Field({ label, hint, children, ...input }: FieldProps) {
  const id = useId();
  const invalid = use(InvalidField);
  const messageId = invalid?.name === input.name ? invalid.messageId : undefined;
  const describedBy = [messageId, hint && `${id}hint`].filter(Boolean).join(' ');
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      <div className="control">
        <input
          id={id}
          required
          aria-invalid={messageId ? true : undefined}
          aria-describedby={describedBy || undefined}
          {...input}
        />
        {children}
      </div>
      {hint && <small id={`${id}hint`}>{hint}</small>}
    </div>
  );
}

/** Stops a phone's keyboard from "correcting" what is typed. */
export const VERBATIM = { autoCapitalize: 'none', autoCorrect: 'off', spellCheck: false };

export function UsernameField(props: Partial<FieldProps>) {
  return (
    <Field label="Username" name="username" autoComplete="username" {...VERBATIM} {...props} />
  );
}

export function EmailField(props: Partial<FieldProps>) {
  return <UsernameField label="Email" type="email" {...props} />;
}
