import { act, screen } from '@testing-library/react';
import { features } from '../../src/app/features';
import { RequestForm } from '../../src/common/RequestForm';
import { requestFailed, requestFinished, requestStarted } from '../../src/common/requests';
import { Checkbox } from '../../src/ui/Choice';
import { ClearOnSuccess } from '../../src/ui/ClearOnSuccess';
import { Field } from '../../src/ui/Field';
import { renderApp } from '../support/renderApp';

async function show() {
  const action = jest.fn(() => requestStarted('add'));
  const element = (
    <RequestForm request="add" checks={{}} action={action} submitLabel="Add">
      <Field label="Title" name="title" />
      <Checkbox label="Urgent" name="urgent" />
      <ClearOnSuccess />
    </RequestForm>
  );
  const routes = [{ path: '/add', access: 'public', element }];
  const { person, dispatch } = await renderApp({
    path: '/add',
    features: [...features, { routes }],
  });
  const title = screen.getByLabelText('Title');
  const happen = (...actions) => actions.forEach((each) => act(() => void dispatch(each)));
  return { action, person, title, happen };
}

test('it is cleared after each success, and not before', async () => {
  const { action, person, title, happen } = await show();
  await person.click(screen.getByLabelText('Urgent'));
  for (const urgent of ['on', '']) {
    // user-event remembers typed text through a reset.
    title.value = 'Milk';
    await person.click(screen.getByRole('button', { name: 'Add' }));
    expect(action).toHaveBeenLastCalledWith({ title: 'Milk', urgent });
    expect(title).toHaveValue('Milk');
    happen(requestFinished('add'));
    expect(title).toHaveValue('');
  }
});

test('it is kept after a failure, even when a later request of that name succeeds', async () => {
  const { person, title, happen } = await show();
  await person.type(title, 'Milk{Enter}');
  happen(requestFailed({ name: 'add', failure: { message: 'No room.' } }), requestFinished('add'));
  expect(screen.getByRole('alert')).toHaveTextContent('No room.');
  happen(requestStarted('add'), requestFinished('add'));
  expect(title).toHaveValue('Milk');
});

test('what is typed while the request is under way is kept', async () => {
  const { person, title, happen } = await show();
  await person.type(title, 'Milk{Enter} and tea');
  happen(requestFinished('add'));
  expect(title).toHaveValue('Milk and tea');
});
