import { features } from '../../src/app/features';
import { button, eventually, heading, logIn, logOut, openTab } from '../support/browser';
import { submitLogin } from '../support/browser';
import { translate } from '../support/translator';
import { openAccount, sees, turnOnTwoFactor } from './account/support';
import { useComputers } from './guarantees/computer';
import { json, SIGN_IN } from './guarantees/network';

const newComputer = useComputers();

async function translatedTab({ profile }, manner) {
  await profile.addInitScript(`
    const run = () => document.body && (${translate})(document.body, '${manner}');
    new MutationObserver(run).observe(document, { subtree: true, childList: true });
  `);
  return openTab(profile, '/login');
}

/** Runs in the page: the text that React believes it shows, and the text that is there. */
function textsOfPage() {
  const root = document.getElementById('root');
  const textOf = (fiber) => {
    if (!fiber) return '';
    const props = fiber.memoizedProps;
    const own = typeof fiber.type === 'string' ? props.children : props;
    const text = ['string', 'number'].includes(typeof own) ? own : textOf(fiber.child);
    return text + textOf(fiber.sibling);
  };
  const key = Object.keys(root).find((name) => name.startsWith('__reactContainer'));
  return [textOf(root[key].stateNode.current), root.textContent, !!root.querySelector('h1 font')];
}

const isUpToDate = (page) =>
  eventually(async () => {
    const [meant, shown, isTranslated] = await page.evaluate(textsOfPage);
    expect([shown, isTranslated]).toEqual([meant, true]);
    expect(shown).not.toContain('could not be shown');
  });

describe.each(['replace', 'merge'])('under a translator that does a %s', (manner) => {
  test('a throttle’s countdown runs out, and the login goes through', async () => {
    const computer = await newComputer();
    const page = await translatedTab(computer, manner);
    computer.network.answer(SIGN_IN, json(429, {}, { 'retry-after': '2' }), 1);
    await submitLogin(page, computer.user);
    await sees(page, 'You can try again now.');
    await isUpToDate(page);

    await button(page, 'Show password').click();
    await button(page, 'Hide password').waitFor();
    await logIn(page, computer.user);
    await sees(page, 'Renews in');
    await isUpToDate(page);
  });

  test('every page shows, and the account’s dialogs work', async () => {
    const computer = await newComputer();
    const page = await translatedTab(computer, manner);
    const paths = features.flatMap(({ routes }) => routes.map(({ path }) => path));
    async function visitAll() {
      for (const path of [...paths.filter((each) => each !== '/logout'), '/nowhere', '/']) {
        await page.evaluate((to) => {
          history.pushState(history.state, '', to);
          dispatchEvent(new PopStateEvent('popstate'));
        }, path);
        await isUpToDate(page);
      }
    }

    await isUpToDate(page);
    await visitAll();
    await logIn(page, computer.user);
    await visitAll();
    await openAccount(page);
    await turnOnTwoFactor(page, computer.user);
    await isUpToDate(page);
    await logOut(page);
    await submitLogin(page, computer.user);
    await heading(page, 'Log in').waitFor({ state: 'detached' });
    await isUpToDate(page);
  });
});
