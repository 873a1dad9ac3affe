// Small helpers for building and updating elements.

function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children);
  return node;
}

/** Strings among the children become text, never markup. */
export function element(tag, attributes = {}, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

export function shape(tag, attributes = {}, ...children) {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/** Set attributes, touching only those that differ, so an unchanged node is not repainted. */
export function update(node, attributes) {
  node.known ??= {};
  for (const name in attributes) {
    const value = attributes[name];
    if (node.known[name] === value) continue;
    node.known[name] = value;
    if (name === "text") node.textContent = value;
    else if (value === null) node.removeAttribute(name);
    else node.setAttribute(name, value);
  }
}

export function part(root, name) {
  return root.querySelector(`[data-part="${name}"]`);
}

/** Scroll `box` alone, where scrollIntoView would move the whole page on a phone. */
export function reveal(box, node) {
  const outer = box.getBoundingClientRect();
  const inner = node.getBoundingClientRect();
  if (inner.top < outer.top) box.scrollTop += inner.top - outer.top;
  else if (inner.bottom > outer.bottom) box.scrollTop += inner.bottom - outer.bottom;
}

export function signed(number) {
  return String(number).replace("-", "−");
}

export function clamp(value, low, high) {
  return Math.max(low, Math.min(high, value));
}

/** The first index whose value is at least `target`, in a sorted list. */
export function bisect(sorted, target) {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle] < target) low = middle + 1;
    else high = middle;
  }
  return low;
}
