import { render, screen } from '@testing-library/react';
import userEvent from '@testing-library/user-event';
import bundled from '../../src/backends/bundled';
import { Field } from '../../src/ui/Field';
import { Form } from '../../src/ui/Form';

// The browser's half of docs/extending.md. __tests__/server/extending has the server's.
test('a field that is added to the registration form reaches the server', async () => {
  const reply = { ok: true, status: 200, headers: new Map(), text: async () => '{"token":null}' };
  const fetch = (globalThis.fetch = jest.fn().mockResolvedValue(reply));
  const register = (values) => bundled({}).register(values, new AbortController().signal);
  render(
    <Form checks={{}} onSubmit={register} submitLabel="Create account">
      <Field label="Email" name="username" defaultValue="ada@example.test" />
      <Field label="Company" name="company" autoComplete="organization" />
    </Form>,
  );
  await userEvent.type(screen.getByLabelText('Company'), 'Looms{Enter}');
  expect(JSON.parse(fetch.mock.calls[0][1].body)).toEqual({
    email: 'ada@example.test',
    company: 'Looms',
  });
});
