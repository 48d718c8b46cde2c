import { createContext, useEffect, useId, useRef, useState, type ReactNode } from 'react';
import { Alert } from './Alert';
import { FailureAlert, type ShownFailure } from './FailureAlert';

/** The field that failed its check, and the id of the message that says why. */
export const InvalidField = createContext<{ name: string; messageId: string } | undefined>(
  undefined,
);

interface Props<Name extends string> {
  /** For each field, in page order: a function that returns what is wrong with its value. */
  checks: Record<Name, (value: string) => string | undefined>;
  onSubmit: (values: Record<Name, string>) => void;
  submitLabel: string;
  busy?: boolean;
  failure?: ShownFailure;
  children?: ReactNode;
}

/**
 * Reads its fields only when it is submitted. So text stays out of the store, and it does not
 * matter whether a password manager fires events, or fills the form before React is there.
 */
export function Form<Name extends string>(props: Props<Name>) {
  const { checks, onSubmit, submitLabel, busy, failure, children } = props;
  const ref = useRef<HTMLFormElement>(null);
  const messageId = useId();
  const [problem, setProblem] = useState<{ name: string; message: string }>();

  function submit(form: HTMLFormElement) {
    const values = {} as Record<Name, string>;
    for (const name of Object.keys(checks) as Name[]) {
      const field = form.elements.namedItem(name) as HTMLInputElement;
      values[name] = field.value;
      const message = checks[name](field.value);
      if (message) {
        setProblem({ name, message });
        return field.focus();
      }
    }
    setProblem(undefined);
    onSubmit(values);
  }

  // The script in index.html holds back a submission that comes before the app is live.
  useEffect(() => {
    const form = ref.current;
    if (!form?.hasAttribute('data-submitted')) return;
    form.removeAttribute('data-submitted');
    form.requestSubmit();
  }, []);

  return (
    // Even with scripts off, POST keeps a password out of the address bar.
    <form
      ref={ref}
      method="post"
      noValidate
      onSubmit={(event) => {
        event.preventDefault();
        if (!busy) submit(event.currentTarget);
      }}
    >
      <InvalidField value={problem && { name: problem.name, messageId }}>{children}</InvalidField>
      {problem && <Alert id={messageId}>{problem.message}</Alert>}
      {!problem && !busy && failure && <FailureAlert failure={failure} />}
      {/* Not `disabled`, which would drop the keyboard's focus. */}
      <button type="submit" className="primary" aria-disabled={busy} aria-busy={busy}>
        {submitLabel}
      </button>
    </form>
  );
}
