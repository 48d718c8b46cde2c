import { domainToASCII } from 'node:url';
import { elsewhere } from '../../support/serverClient';
import { waitFor } from '../../support/server';
import { tokenIn } from '../../support/mail';
import { mailingServerForAll } from '../../support/serverDatabase';

const { smtp, server } = mailingServerForAll();

test.each([
  ['r&d@example.test'],
  ["o'brien+a=b/c@mail.example.test"],
  ['#!$%*?^`{|}~@example.test'],
  ['a@example.xn--p1ai'],
  ['zoe\u0308@example.test', 'zoë@example.test'],
  ['用户@例子.test', '用户@xn--fsqu00a.test'],
  ['Ada@Bücher.test', 'ada@xn--bcher-kva.test'],
  ['ｂｏｂ＠ｅｘａｍｐｌｅ．ｔｅｓｔ', 'bob@example.test'],
  ['\u202bsara@example.test\u202c\u200f', 'sara@example.test'],
])('%s gets its mail, and logs in under either spelling', async (typed, stored = typed) => {
  const client = elsewhere(server);
  expect((await client.register({ email: typed })).status).toBe(200);
  // This mail server turns a domain back into its own script.
  const isTheirs = ({ to }) => to.replace(/(?<=@).*/, domainToASCII) === stored;
  const mail = await waitFor(() => smtp.all().find(isTheirs));
  await client.post('verify-email', { token: tokenIn(mail) });
  for (const spelling of [typed, stored]) {
    expect((await client.logIn(spelling)).body.user.email).toBe(stored);
  }
});

test.each([
  'a@b@example.test',
  'a,b@example.test',
  'a b@example.test',
  '<a@example.test>',
  '"a"@example.test',
  'a..b@example.test',
  'a@example',
  'a@bücher.test/x',
  'a\u2028b@example.test',
  '=?utf-8?q?b=40other.test?=@example.test',
])('%s is refused', async (email) => {
  expect((await elsewhere(server).register({ email })).code).toBe('INVALID_EMAIL');
});
