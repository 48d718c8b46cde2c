/** Nodes that have left `parent`, and those that took their place. */
interface Swap {
  parent: Node;
  added: ChildNode[];
  removed: Node[];
}

/**
 * A translator replaces each text node with `<font>` elements, and React still holds the old node.
 * Changing it would show nothing; removing it, or inserting before it, would throw. So the old node
 * goes back in its place just before React touches it, and the translator finds new text there.
 */
export function tolerateTranslators(root: Element) {
  const swaps = new WeakMap<Node, Swap>();
  const observer = new MutationObserver(remember);
  observer.observe(root, { childList: true, subtree: true });

  /** Some swap in one step. Others insert first, and then remove what is beside it. */
  function remember(records: MutationRecord[]) {
    const latest = new Map<Node, Swap>();
    for (const { target, addedNodes, removedNodes, previousSibling, nextSibling } of records) {
      const added = [...addedNodes] as ChildNode[];
      if (added[0]) latest.set(target, { parent: target, added, removed: [] });
      const swap = latest.get(target);
      const around = [added[0], previousSibling, nextSibling];
      if (!swap?.added.some((node) => around.includes(node))) continue;
      for (const node of removedNodes) {
        swap.removed.push(node);
        swaps.set(node, swap);
      }
    }
  }

  function putBack(node: Node, parent?: Node) {
    if (parent ? node.parentNode === parent : node.parentNode) return;
    remember(observer.takeRecords());
    const swap = swaps.get(node);
    if (!swap || (parent && parent !== swap.parent)) return;
    for (const each of swap.removed) swaps.delete(each);
    // The translation may have been replaced in its turn, by one into another language.
    for (const each of swap.added) putBack(each, swap.parent);
    swap.added[0]?.before(...swap.removed);
    for (const each of swap.added) each.remove();
    observer.takeRecords();
  }

  // These three, and `nodeValue`, are all that React does to a node that it has made.
  for (const name of ['appendChild', 'insertBefore', 'removeChild'] as const) {
    const method = Reflect.get(Node.prototype, name) as (...nodes: (Node | null)[]) => Node;
    Reflect.set(Node.prototype, name, function (this: Node, ...nodes: (Node | null)[]) {
      for (const node of nodes) if (node) putBack(node, this);
      return method.apply(this, nodes);
    });
  }
  Object.defineProperty(Text.prototype, 'nodeValue', {
    ...Object.getOwnPropertyDescriptor(Node.prototype, 'nodeValue'),
    set(this: Text, text: string | null) {
      putBack(this);
      this.data = text ?? '';
    },
  });
}
