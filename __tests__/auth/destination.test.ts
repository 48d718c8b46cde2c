import { destinationOf, loginPathFor } from '../../src/auth/destination';

const routes = [
  { path: '/', access: 'public' },
  { path: '/inbox/:id?', access: 'private' },
  { path: '/login', access: 'guest' },
  { path: '/logout', access: 'passage' },
];
const follow = (next) => destinationOf(`?${new URLSearchParams({ next })}`, routes);

test('a deep link comes back whole', () => {
  const location = { pathname: '/inbox/7', search: '?q=a%26b+c', hash: '#top' };
  const { search } = new URL(loginPathFor(location, routes), 'https://app.test');
  expect(destinationOf(search, routes)).toBe('/inbox/7?q=a%26b+c#top');
});

test.each([
  ...[
    'https://other.test/inbox',
    '//other.test/inbox',
    '/\\other.test/inbox',
    '/\t/other.test/inbox',
  ],
  ...['/.//other.test', '/.//', '//', 'javascript:alert(1)', 'inbox', ''],
  ...['/login', '/logout', '/LOGOUT/', '/inbox/../logout', '/api/auth/sign-out', '/%E0%A4%A'],
])('next=%j leads home', (next) => expect(follow(next)).toBe('/'));
