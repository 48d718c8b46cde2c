import { act, screen, within } from '@testing-library/react';
import {
  Link,
  NavLink,
  Outlet,
  Route,
  Routes,
  useMatch,
  useNavigate,
  useNavigationType,
  useOutletContext,
  useParams,
  useSearchParams,
} from 'react-router';
import { features } from '../../src/app/features';
import { destinationOf } from '../../src/auth/destination';
import { Page } from '../../src/ui/Page';
import { ADA } from '../support/memoryBackend';
import { renderApp } from '../support/renderApp';

function Things({ base = '.' }) {
  return (
    <>
      <input aria-label="Filter" />
      <NavLink to={`${base}/7`}>Seven</NavLink>
      <NavLink to="café">Café</NavLink>
      <Outlet context="from above" />
    </>
  );
}

function Thing() {
  const navigate = useNavigate();
  const [search, setSearch] = useSearchParams();
  return (
    <>
      <h1>Thing {useParams().id}</h1>
      <p>{[useNavigationType(), useOutletContext(), useMatch('/things/:n')?.params.n].join()}</p>
      <button onClick={() => setSearch({ tab: 'b' })}>Tab {search.get('tab')}</button>
      <button onClick={() => navigate('..', { replace: true })}>Up</button>
      <Link to="edit">Edit</Link>
      <Outlet />
    </>
  );
}

function Broken() {
  throw new Error('Broken on purpose');
}

const routes = [
  {
    ...{ path: '/things', access: 'public', link: { label: 'Things' }, element: <Things /> },
    children: [
      { index: true, element: <h1>All things</h1> },
      {
        path: ':id',
        element: <Thing />,
        children: [{ path: 'edit', access: 'private', element: <h2>Editing</h2> }],
      },
      { path: 'new', element: <h1>New thing</h1> },
      { path: 'broken', element: <Broken /> },
      { path: 'old/one', when: () => false, element: <h1>Old</h1> },
      { access: 'passage', children: [{ path: 'leave', element: <h1>Leaving</h1> }] },
    ],
  },
  {
    ...{
      path: '/book',
      access: 'public',
      element: (
        <Page title="Book">
          <Outlet />
        </Page>
      ),
    },
    children: [{ path: ':page', element: <Link to="../2">Next</Link> }],
  },
  { path: '/flat/:id', access: 'public', element: <Thing /> },
  {
    ...{ path: '/vault', access: 'private', element: <Outlet /> },
    children: [{ path: 'door', access: 'public', element: <h1>Door</h1> }],
  },
  {
    ...{ path: '/own/*', access: 'public', link: { label: 'Own' } },
    element: (
      <Routes>
        <Route element={<Things base="/own" />}>
          <Route path=":id" element={<Thing />} />
        </Route>
      </Routes>
    ),
  },
];

const open = (path, user) => renderApp({ path, user, features: [...features, { routes }] });
const heading = (name) => screen.findByRole('heading', { name });
const link = (name) => screen.getByRole('link', { name });

test.each(['/things', '/flat', '/own'])(
  'under %s, parameters are decoded and links are not',
  async (base) => {
    await open(`${base}/a%3Fb%23%C3%A9`);
    await heading('Thing a?b#é');
    expect(link('Edit')).toHaveAttribute('href', `${base}/a%3Fb%23%C3%A9/edit`);
  },
);

test.each([
  ['/things', 'All things'],
  ['/things/', 'All things'],
  ['/things/new', 'New thing'],
  ['/things/old/one', 'Page not found'],
  ['/things/7/more', 'Page not found'],
  ['/vault/door', 'Log in'],
])('%s shows "%s"', async (path, name) => {
  await open(path);
  expect(await heading(name)).toBeVisible();
});

test('the hooks follow each move, which the store sees too', async () => {
  const { person, select } = await open('/things/caf%C3%A9?tab=a');
  expect(screen.getByText(/^POP,from above,/)).toBeVisible();
  expect(link('Café')).toHaveAttribute('aria-current', 'page');

  await person.click(screen.getByRole('button', { name: 'Tab a' }));
  expect(screen.getByRole('button', { name: 'Tab b' })).toHaveFocus();
  await person.click(link('Seven'));
  expect(screen.getByText('PUSH,from above,7')).toBeVisible();
  expect(link('Café')).not.toHaveAttribute('aria-current');

  await person.click(screen.getByRole('button', { name: 'Up' }));
  await heading('All things');
  expect(select((state) => state.router)).toMatchObject({
    action: 'REPLACE',
    location: { pathname: '/things' },
  });
});

test.each([
  ['/things', 'Things'],
  ['/own', 'Own'],
])('%s keeps its state and header link as its children change', async (base, label) => {
  const { person } = await open(`${base}/1`, ADA);
  await person.type(screen.getByLabelText('Filter'), 'kept');
  await person.click(link('Seven'));
  await heading('Thing 7');
  expect(screen.getByLabelText('Filter')).toHaveValue('kept');
  const current = within(screen.getByRole('banner')).getByRole('link', { current: 'page' });
  expect([current.textContent, current.getAttribute('href')]).toEqual([label, base]);
});

test('the focus goes to the parent’s heading when a child takes it away', async () => {
  const { person, history } = await open('/book/0');
  act(() => history.push('/book/1'));
  await person.click(link('Next'));
  expect(await heading('Book')).toHaveFocus();
});

test('a private child asks for a login, and then opens', async () => {
  const { logIn, history } = await open('/things/7/edit?a=1');
  await heading('Log in');
  await act(() => logIn(ADA));
  await heading('Editing');
  expect(history.createHref(history.location)).toBe('/things/7/edit?a=1');
});

test.each(['/things/leave', '/things/7/more'])('next=%s leads home', (next) => {
  expect(destinationOf(`?next=${next}`, routes)).toBe('/');
});

test('a broken child is left behind by the next link', async () => {
  const log = jest.spyOn(console, 'error').mockImplementation(() => {});
  const { person } = await open('/things/broken', ADA);
  await heading('Something went wrong');
  await person.click(link('Things'));
  expect(await heading('All things')).toBeVisible();
  log.mockRestore();
});
