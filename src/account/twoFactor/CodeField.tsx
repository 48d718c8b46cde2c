import type { Check } from '../../auth/validation';
import { Field, VERBATIM, type FieldProps } from '../../ui/Field';

/** Apps show a code as "123 456", and it is often pasted that way. The server ignores spaces. */
export const checkCode: Check = (value) =>
  /^\d{6}$/.test(value.replace(/\s/g, '')) ? undefined : 'Enter the 6 digits that your app shows.';

export function CodeField(props: Partial<FieldProps>) {
  return (
    <Field
      label="Code"
      name="code"
      autoComplete="one-time-code"
      inputMode="numeric"
      {...VERBATIM}
      {...props}
    />
  );
}
