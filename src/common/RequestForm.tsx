import { useState, type ComponentProps } from 'react';
import type { Action } from 'redux';
import { useAppDispatch } from './state';
import { useRequest } from './useRequest';
import { Form, type FormValues } from '../ui/Form';

export type RequestFormProps<Name extends string, Values = FormValues<NoInfer<Name>>> = Pick<
  ComponentProps<typeof Form<Name>>,
  'checks' | 'submitLabel' | 'latestWins' | 'children'
> & {
  /** The name that the saga reports its progress under. */
  request: string;
  action: (values: Values) => Action;
};

/** A form that dispatches a request action, and shows how that request is doing. */
export function RequestForm<Name extends string, Values = FormValues<Name>>(
  props: RequestFormProps<Name, Values>,
) {
  const { request, action, ...form } = props;
  const dispatch = useAppDispatch();
  const { busy, failure } = useRequest(request);
  // Until then, a failure in the store is that of an earlier form.
  const [submitted, setSubmitted] = useState(false);

  return (
    <Form
      {...form}
      busy={busy}
      failure={submitted ? failure : undefined}
      onSubmit={(values: Values) => {
        setSubmitted(true);
        dispatch(action(values));
      }}
    />
  );
}
