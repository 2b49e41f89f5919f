// @ts-check
// What is selected. Panes change it only through `select`, and each then follows.

const state = {
  node: 0,
  instance: NONE,
  /** The offset in the source, and the line of code, at which the node was picked, if it was. */
  caret: NONE,
  codeLine: NONE,
  step: NONE,
  /** The instances through which a value has been followed back. */
  trail: /** @type {number[]} */ ([]),
};

/** @type {(() => void)[]} */
const followers = [];

/** The name of the attribute that was last looked at, which is kept from node to node. */
let preferredName = NONE;

/** @param {number} node @param {Partial<typeof state>} [details] */
function select(node, details = {}) {
  const own = instancesOf(node);
  const instance = own.find((instance) => instances.name[instance] === preferredName) ?? own[0] ?? NONE;
  if (details.instance !== undefined) preferredName = instances.name[details.instance];
  Object.assign(state, { node, instance, caret: NONE, codeLine: NONE, trail: [] }, details);
  followers.forEach((follow) => follow());
}

/** @param {number} instance @param {Partial<typeof state>} [details] */
const selectInstance = (instance, details = {}) => select(instances.owner[instance], { instance, ...details });

const selectParent = () => select(Math.max(0, nodes.parent[state.node]));

const focusAttributes = () => element("attributes").focus();

/** Whether the step that is shown comes before an instance has its value. @param {number} instance */
const isPending = (instance) => state.step !== NONE && computedAt[originOf(instance)] > state.step;

/** @param {number} instance */
function nameSpan(instance) {
  const direction = instances.direction[instance];
  return span(["inherited", "synthesised", "local"][direction], `${"↓↑·"[direction]} ${nameOf(instance)}`);
}

/** @param {number} instance */
function valueSpan(instance) {
  return isPending(instance) ? span("pending", "not yet") : span("value", oneLine(valueText(instance), 120));
}
