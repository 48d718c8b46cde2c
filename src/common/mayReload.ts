const CHECK_TIMEOUT = 5000;

let hasUserActed = false;
for (const name of ['click', 'keydown', 'popstate']) {
  globalThis.addEventListener?.(name, () => (hasUserActed = true), true);
}

/** One reload leads to another only by way of the user, so there can be no loop. */
function isFirstTry() {
  const [load] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
  return load && load.type !== 'reload';
}

const holdsTypedText = () =>
  [
    ...document.querySelectorAll<HTMLInputElement>(
      'textarea,input:not([type=checkbox],[type=radio])',
    ),
  ].some((field) => field.value !== field.defaultValue);

/**
 * Whether to reload for a chunk that failed, as old ones do after a deployment. Not if that would
 * lose something, nor if the server is out of reach: the app would give way to an error page.
 */
export async function mayReload(isNeeded: boolean, saveState?: () => Promise<boolean>) {
  try {
    if (!hasUserActed && !(isNeeded && isFirstTry())) return false;
    const signal = AbortSignal.timeout(CHECK_TIMEOUT);
    const { status } = await fetch(location.href, {
      method: 'HEAD',
      cache: 'no-store',
      redirect: 'error',
      signal,
    });
    // Some static hosts serve the app as their not-found page.
    return [200, 404].includes(status) && (await saveState?.()) && !holdsTypedText();
  } catch {
    return false;
  }
}
