import { eventually } from '../../support/browser';

/** Runs in the page. A control is named by its label or its text. */
function aimAt(name) {
  const control = [...document.querySelectorAll('a, button, input')].findLast(
    (each) => (each.ariaLabel ?? (each.labels?.[0] ?? each).textContent.trim()) === name,
  );
  window.hasMissed = true;
  control.addEventListener('click', () => (window.hasMissed = false), { once: true });
  control.scrollIntoView({ block: 'nearest' });
  const { x, y, width, height } = control.getBoundingClientRect();
  return [x + width / 2, y + height / 2].map(Math.round);
}

/** What a person does in a tab, in any engine. It polls from here: a hidden tab's timers are slow. */
export function createTab(controls, origin) {
  const run = (script, ...args) => controls.evaluate(`(${script})(...${JSON.stringify(args)})`);
  const text = (selector = 'body') =>
    run((selector) => document.querySelector(selector)?.innerText ?? '', selector);
  const sees = (words, selector?) =>
    eventually(async () => expect(await text(selector)).toContain(words));

  /** Resolves once another document is there, though its scripts may not be. */
  async function navigate(script, ...args) {
    await run(() => (window.isOld = true));
    await run(`() => void setTimeout(${script}, 0, ...${JSON.stringify(args)})`);
    await eventually(async () =>
      expect(await run(() => !window.isOld && !!document.body)).toBe(true),
    );
  }

  /** The pointer may miss while the page is still moving, so this checks where it landed. */
  async function click(name) {
    await controls.show();
    await eventually(async () => {
      const [x, y] = await run(aimAt, name);
      await controls.click(x, y);
      expect(await run(() => !!window.hasMissed).catch(() => false)).toBe(false);
    });
  }

  async function submit(fields, button) {
    for (const [label, value] of Object.entries(fields)) {
      await click(label);
      await controls.type(value);
    }
    await click(button);
  }

  return {
    ...{ run, text, sees, navigate, click, submit },
    close: controls.close,
    screenshot: controls.screenshot,
    goto: (path) => navigate((url) => location.assign(url), origin + path),
    reload: () => navigate(() => location.reload()),
    /** Sets out, as a link does, and does not wait. */
    leaveFor: (path) => run((path) => void setTimeout(() => location.assign(path)), path),
    storage: () => run(() => Object.fromEntries(Object.entries(localStorage))),
    seesUser: (user) => sees(user.name, 'header'),
    seesLoggedOut: () => sees('Log in', 'header'),

    /** The home page lists the token's claims, so this shows whose token the tab holds. */
    async seesTokenOf(user) {
      await sees('Renews in');
      await sees(user.email ?? user.name, 'dl');
    },
    submitLogin: ({ name, email, password }) =>
      submit({ ...(email ? { Email: email } : { Username: name }), Password: password }, 'Log in'),
  };
}
