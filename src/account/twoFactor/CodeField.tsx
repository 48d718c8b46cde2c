import type { Check } from '../../auth/validation';
import { Field, VERBATIM, type FieldProps } from '../../ui/Field';

/** A code is often pasted as "123 456", or typed in another script's digits. The server reads both. */
export const sixDigits =
  (message: string): Check =>
  (value) =>
    /^\p{Nd}{6}$/u.test(value.replace(/[\s\p{Cf}]/gu, '')) ? undefined : message;

export const checkCode = sixDigits('Enter the 6 digits that your app shows.');

export function CodeField(props: Partial<FieldProps>) {
  return (
    <Field
      label="Code"
      name="code"
      autoComplete="one-time-code"
      inputMode="numeric"
      dir="ltr"
      {...VERBATIM}
      {...props}
    />
  );
}
