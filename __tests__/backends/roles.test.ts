import { readRoles } from '../../src/backends/roles';

it.each([
  [undefined, { roles: ['ROLE_USER', 'ROLE_ADMIN'] }, ['ROLE_USER', 'ROLE_ADMIN']],
  ['realm_access.roles', { realm_access: { roles: ['admin'] } }, ['admin']],
  ['https://example.com/roles', { 'https://example.com/roles': ['admin'] }, ['admin']],
  ['https://a.test/app.roles', { 'https://a.test/app': { roles: ['admin'] } }, ['admin']],
  ['access.my.app.roles', { access: { my: {}, 'my.app': { roles: ['admin'] } } }, ['admin']],
  ['role', { role: 'site admin' }, ['site admin']],
  ['roles', { roles: [{ id: 1, name: 'admin' }] }, ['admin']],
  ['roles', { roles: [null, 7, true, {}, 'admin'] }, ['admin']],
  ['roles', { roles: [] }, []],
  ['roles', { roles: null }, undefined],
  ['realm_access.roles', { realm_access: 'admin' }, undefined],
  ['roles', undefined, undefined],
])('reads %s from %j', (claim, data, roles) => {
  expect(readRoles(data, claim)).toEqual(roles);
});
