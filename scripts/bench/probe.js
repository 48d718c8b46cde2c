// Runs in the page before any of its code. Times are milliseconds since navigation began.
(() => {
  const seen = (window.seen = { layoutShift: 0 });
  const observe = (type, onEntry) =>
    new PerformanceObserver((list) => list.getEntries().forEach(onEntry)).observe({ type });

  // Shown: the browser's own time for the frame that first painted the element's text.
  const WATCHED = { form: 'form [type=submit]', name: 'header bdi' };
  new MutationObserver(() => {
    for (const [id, selector] of Object.entries(WATCHED)) {
      document.querySelector(selector)?.setAttribute('elementtiming', id);
    }
  }).observe(document, { childList: true, subtree: true });
  observe('element', ({ identifier, renderTime }) => (seen[identifier] ??= renderTime));

  observe('layout-shift', ({ value }) => (seen.layoutShift += value));

  // Live: React has committed the form with its handler, and the page is free to take an event.
  const hasHandler = (form) =>
    Object.keys(form).some((key) => key.startsWith('__reactProps') && form[key].onSubmit);
  window.__REACT_DEVTOOLS_GLOBAL_HOOK__ = {
    supportsFiber: true,
    inject: () => 1,
    onCommitFiberRoot() {
      if ([...document.forms].some(hasHandler)) setTimeout(() => (seen.live ??= performance.now()));
    },
  };
})();
