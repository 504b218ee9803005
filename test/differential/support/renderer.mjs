const ignore = () => {};
const nodeWith = (text = '') => ({ text, children: [], setAttribute: ignore, style: {} });

function removeChild(_, child) {
  child.parent?.children.splice(child.parent.children.indexOf(child), 1);
  child.parent = undefined;
}

function insertBefore(parent, child, next) {
  removeChild(parent, child);
  parent.children.splice(next ? parent.children.indexOf(next) : Infinity, 0, child);
  child.parent = parent;
}

const textOf = ({ text, children }) => text + children.map(textOf).join('');

/** A page that keeps only its text, and the `RendererFactory2` that draws on it. */
export function createPage() {
  const host = nodeWith();
  insertBefore(nodeWith(), host);
  const renderer = {
    selectRootElement: () => host,
    createElement: () => nodeWith(),
    createComment: () => nodeWith(),
    createText: nodeWith,
    setValue: (node, text) => (node.text = text),
    appendChild: insertBefore,
    insertBefore,
    removeChild,
    parentNode: ({ parent }) => parent,
    nextSibling: (node) => node.parent.children[node.parent.children.indexOf(node) + 1],
    setAttribute: ignore,
    setProperty: ignore,
    addClass: ignore,
    removeClass: ignore,
    listen: () => ignore,
    destroy: ignore,
  };
  return { rendererFactory: { createRenderer: () => renderer }, text: () => textOf(host) };
}
