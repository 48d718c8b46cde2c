import { settle } from '../../../browser/guarantees/computer';
import { eventually } from '../../../support/browser';
import { newUser } from '../computer';

export function journey(computers) {
  test('a new user registers, saves a note, reloads, logs out and logs in again', async () => {
    const { open, isAliveOnServer } = await computers.bundled();
    const user = newUser('Grace Hopper');
    const tab = await open('/register');
    const fields = { Name: user.name, Email: user.email, Password: user.password };
    await tab.submit(fields, 'Create account');
    await tab.seesTokenOf(user);

    await tab.click('Notes');
    await tab.submit({ 'New note': 'Buy milk' }, 'Add note');
    await tab.sees('Buy milk', 'main li');
    await tab.reload();
    await tab.sees('Buy milk', 'main li');
    expect(JSON.stringify(await tab.storage())).not.toContain('eyJ');
    expect(await isAliveOnServer()).toBe(true);

    await tab.click('Log out');
    await tab.seesLoggedOut();
    await eventually(async () => expect(await isAliveOnServer()).toBe(false));
    await settle();
    await eventually(async () => expect(await tab.storage()).toEqual({}));

    await tab.goto('/notes');
    await tab.submitLogin(user);
    await tab.sees('Buy milk', 'main li');
  });

  test('a dialog’s rows are no taller than what they hold', async () => {
    const { user, logIn } = await computers.bundled();
    const tab = await logIn(user);
    await tab.goto('/account');
    await tab.click('Change name');
    await tab.sees('Cancel', 'dialog');
    const spareHeight = await tab.run(() => {
      const title = document.querySelector('dialog h2');
      const { offsetHeight } = title;
      title.style.alignSelf = 'start';
      return offsetHeight - title.offsetHeight;
    });
    expect(spareHeight).toBeLessThan(2);
  });
}
