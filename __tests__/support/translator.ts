/**
 * Does to `root` what a browser's translator does, but leaves the words as they are. It needs
 * nothing from outside itself, so that it can be sent into a page.
 */
export function translate(root, manner = 'replace') {
  const texts = [];
  const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
  while (walker.nextNode()) texts.push(walker.currentNode);

  for (const text of texts) {
    const parent = text.parentElement;
    if (!parent || parent.closest('font, script, style, noscript, textarea')) continue;
    const font = document.createElement('font');
    const inner = font.appendChild(document.createElement('font'));
    inner.textContent = text.data;
    if (manner === 'replace') {
      parent.replaceChild(font, text);
      continue;
    }
    parent.insertBefore(font, text);
    parent.removeChild(text);
    while (manner === 'merge' && font.nextSibling instanceof Text) {
      inner.textContent += font.nextSibling.data;
      font.nextSibling.remove();
    }
  }
}
