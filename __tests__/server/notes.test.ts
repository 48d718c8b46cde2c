import { randomUUID } from 'node:crypto';
import { decodeJwt } from 'jose';
import { waitFor } from '../support/server';
import { newUser, PASSWORD, tally } from '../support/serverClient';
import { query, serverForAll, serverForEach } from '../support/serverDatabase';

async function newWriter(server) {
  const user = await newUser(server);
  const bearer = await user.bearer();
  return {
    ...user,
    bearer,
    add: (note) => user.post('/api/notes', note, bearer),
    remove: (id) => user.delete(`/api/notes/${id}`, bearer),
    list: () => user.get('/api/notes', bearer),
    texts: async () => (await user.get('/api/notes', bearer)).body.notes.map(({ text }) => text),
  };
}

describe('notes', () => {
  const server = serverForAll();

  test('are added, listed newest first, and deleted', async () => {
    const writer = await newWriter(server);
    const first = await writer.add({ text: '  <b>first</b>\n一 ' });
    expect(first).toMatchObject({ status: 201, body: { text: '<b>first</b>\n一' } });
    await waitFor(() => Date.now() > Date.parse(first.body.createdAt));
    const second = await writer.add({ text: '007' });
    expect((await writer.list()).body).toEqual({ notes: [second.body, first.body] });

    expect(await tally(2, () => writer.remove(first.body.id))).toEqual({ 204: 2 });
    expect(await writer.texts()).toEqual(['007']);
  });

  test('hold 1 to 1000 code points of text', async () => {
    const writer = await newWriter(server);
    for (const text of [' ', '🦉'.repeat(1001), 'a\0b', 7, undefined]) {
      expect(await writer.add({ text })).toMatchObject({ status: 400, code: 'INVALID_TEXT' });
    }
    await writer.add({ text: '🦉'.repeat(1000) });
    expect(await writer.texts()).toEqual(['🦉'.repeat(1000)]);
  });

  test('are made once when a request is retried', async () => {
    const [writer, note] = [await newWriter(server), { id: randomUUID(), text: 'once' }];
    expect(await tally(3, () => writer.add(note))).toEqual({ 201: 3 });
    expect(await writer.texts()).toEqual(['once']);
  });

  test('are out of another user’s reach, even by their id', async () => {
    const [owner, stranger] = [await newWriter(server), await newWriter(server)];
    const { id } = (await owner.add({ text: 'mine' })).body;
    expect(await stranger.texts()).toEqual([]);
    await stranger.add({ id, text: 'theirs' });
    await stranger.remove(id);
    expect(await owner.texts()).toEqual(['mine']);
  });

  test('need a token that this server signed; the cookie is not enough', async () => {
    const writer = await newWriter(server);
    for (const headers of [{}, { authorization: writer.bearer.authorization.slice(0, -4) }]) {
      expect((await writer.get('/api/notes', headers)).status).toBe(401);
      expect((await writer.post('/api/notes', { text: 'x' }, headers)).status).toBe(401);
      expect((await writer.delete('/api/notes/x', headers)).status).toBe(401);
    }
  });

  test('are closed to a token whose login has ended, and the log says whose it was', async () => {
    const user = await newUser(server);
    const bearer = await user.bearer();
    await user.post('sign-out');
    expect((await user.get('/api/notes', bearer)).status).toBe(401);
    const line = new RegExp(`"event":"GET /api/notes","outcome":"refused".*"userId":"${user.id}"`);
    await waitFor(() => line.test(server.output()));
  });

  test('go with the account, whose last token can add no more', async () => {
    const writer = await newWriter(server);
    await writer.add({ text: 'gone' });
    await writer.post('delete-user', { password: PASSWORD });
    expect((await writer.add({ text: 'late' })).status).toBe(401);
    expect(await query(server, `select id from note where "userId" = '${writer.id}'`)).toEqual([]);
  });
});

describe('over time', () => {
  const start = serverForEach();

  test('a token stops working when it expires, or when it names another site', async () => {
    const server = await start();
    const writer = await newWriter(server);
    await server.restart({ PUBLIC_URL: 'http://other.example.test', ACCESS_TOKEN_TTL: '3' });
    expect((await writer.list()).status).toBe(401);

    const brief = await newWriter(server);
    await waitFor(() => Date.now() > decodeJwt(brief.bearer.authorization.slice(7)).exp * 1000);
    expect((await brief.list()).status).toBe(401);
  });

  test('SIGKILL during writes loses no acknowledged note', async () => {
    const server = await start();
    const [writer, acknowledged] = [await newWriter(server), []];
    const keepWriting = async () => {
      for (;;) acknowledged.push((await writer.add({ text: randomUUID() })).body.text);
    };
    const writers = Promise.allSettled([1, 2, 3, 4].map(keepWriting));
    await waitFor(() => acknowledged.length >= 100);
    await server.kill();
    await writers;
    await server.start();
    expect(await writer.texts()).toEqual(expect.arrayContaining(acknowledged));
  });
});
