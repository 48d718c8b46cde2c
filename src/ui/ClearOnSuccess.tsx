import { use, useEffect, useRef } from 'react';
import { FormProgress } from './Form';
import { readValues, type FieldValue } from './formValues';

/** Resets the `<Form>` around it once `busy` has ended with no `failure`. */
export function ClearOnSuccess() {
  const { busy, failure, sent } = use(FormProgress);
  const marker = useRef<HTMLInputElement>(null);
  const awaited = useRef<typeof sent>(undefined);
  const answered = useRef<typeof sent>(undefined);

  useEffect(() => {
    if (busy) awaited.current = sent;
    // The request may be busy for another reason too, such as loading the page's data.
    if (busy || awaited.current === answered.current) return;
    answered.current = awaited.current;

    const form = marker.current?.form;
    if (!form || failure) return;
    // What the user has typed since is not ours to throw away.
    if (isUnchanged(form, answered.current)) form.reset();
  }, [busy, failure, sent]);

  return <input ref={marker} type="hidden" />;
}

const isUnchanged = (form: HTMLFormElement, sent: Record<string, FieldValue> = {}) =>
  Object.entries(readValues(form)).every(([name, value]) => String(value) === String(sent[name]));
