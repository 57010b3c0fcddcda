// Making elements. Strings among the children become text, and so can never be markup.

export function element(tag, attributes = {}, ...children) {
  return filled(document.createElement(tag), attributes, children);
}

export function shape(tag, attributes = {}, ...children) {
  return filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

function filled(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children);
  return node;
}

/** Let the keyboard reach whatever has to be scrolled sideways, such as a long formula. */
export function reachScrollers(within) {
  for (const each of within.querySelectorAll(".stages > span, .scrolls, figure, p:has(> math)")) {
    if (each.scrollWidth > each.clientWidth) each.tabIndex = 0;
  }
}
