import { screen } from '@testing-library/react';
import { ADA, refusal } from '../support/memoryBackend';
import { renderApp } from '../support/renderApp';
import { deferred } from '../support/startApp';

const note = (id, text) => ({ id, text, createdAt: '2030-01-01T12:00:00Z' });
const shown = () =>
  screen.queryAllByRole('listitem').map((item) => item.querySelector('p').textContent);

async function renderNotes(notes, api) {
  const app = await renderApp({
    path: '/notes',
    user: ADA,
    api: { 'GET /api/notes': () => ({ notes }), ...api },
  });
  return { ...app, draft: await screen.findByLabelText('New note') };
}

test('adds a note, and clears the draft', async () => {
  const notes = [];
  const add = ({ json }) => (notes[0] = note('1', json.text));
  const { person, draft } = await renderNotes(notes, { 'POST /api/notes': add });
  await person.type(draft, 'Buy milk{Enter}');
  await screen.findByRole('listitem');
  expect([shown(), draft.value]).toEqual([['Buy milk'], '']);
});

test('keeps the draft when the page or the server refuses it', async () => {
  const refuse = () => Promise.reject(refusal(400, 'Not that.'));
  const { person, draft } = await renderNotes([], { 'POST /api/notes': refuse });
  await person.type(draft, '  {Enter}');
  expect(screen.getByRole('alert')).toHaveTextContent('Write something first.');
  await person.type(draft, 'x{Enter}');
  expect(await screen.findByRole('alert')).toHaveTextContent('Not that.');
  expect(draft).toHaveValue('  x');
});

test('hides a deleted note at once, and puts it back in its place if the server refuses', async () => {
  const reply = deferred();
  const notes = [note('1', 'One'), note('2', 'Two'), note('3', 'Three')];
  const { person } = await renderNotes(notes, { 'DELETE /api/notes/2': () => reply.promise });
  await person.click(await screen.findByRole('button', { name: 'Delete', description: 'Two' }));
  expect(shown()).toEqual(['One', 'Three']);

  reply.reject(refusal(403));
  expect(await screen.findByRole('alert')).toHaveTextContent('not deleted');
  expect(shown()).toEqual(['One', 'Two', 'Three']);
});

test('offers to load the list again when that fails', async () => {
  const list = jest.fn(() => ({ notes: 'nonsense' }));
  const { person } = await renderNotes([], { 'GET /api/notes': list });
  const retry = await screen.findByRole('button', { name: 'Try again' });
  list.mockReturnValue({ notes: [note('1', 'One')] });
  await person.click(retry);
  expect(await screen.findByRole('listitem')).toHaveTextContent('One');
});

test('shows a page at a time, even from an API that has no paging', async () => {
  const notes = Array.from({ length: 100 }, (_, index) => note(`id${index}`, `Note ${index}`));
  const { person } = await renderNotes(notes);
  const more = await screen.findByText('Show more');
  expect(shown()).toHaveLength(50);
  await person.click(more);
  await screen.findByText('Note 99');
  expect(shown()).toEqual(notes.map(({ text }) => text));
  expect(more).not.toBeInTheDocument();
});
