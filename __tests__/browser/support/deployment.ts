/** Answers 404 for a chunk, as a newer build does, until the tab has loaded `loads` more pages. */
export function loseChunk(page, name, loads = 1) {
  const loaded = countLoads(page);
  return page.route(`**/${name}-*`, (route) =>
    loaded() < loads ? route.fulfill({ status: 404 }) : route.continue(),
  );
}

export function countLoads(page) {
  let count = 0;
  page.on('request', (request) => request.isNavigationRequest() && count++);
  return () => count;
}
