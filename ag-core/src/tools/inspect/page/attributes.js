// @ts-check
// The lower panes: a node's attributes, the value and equation of one, and what it was computed from.

/** @param {number} instance */
function followBack(instance) {
  if (instance !== state.instance) selectInstance(instance, { trail: [...state.trail, state.instance] });
}

function skipCopies() {
  if (state.instance !== NONE) followBack(originOf(state.instance));
}

/** @param {number} [node] By default, the first that the selected value refers to. */
function followReference(node = state.instance === NONE ? undefined : referencesOf(state.instance)[0]) {
  if (node !== undefined) select(node, { trail: [...state.trail, state.instance] });
}

function retrace() {
  const instance = state.trail.at(-1);
  if (instance !== undefined) selectInstance(instance, { trail: state.trail.slice(0, -1) });
}

{
  const TRAIL_SHOWN = 2;

  /** @type {number[]} */
  let own = [];
  /** @type {ArrayLike<number>} */
  let read = [];

  const attributes = new List("attributes", {
    draw(row, index) {
      row.append(nameSpan(own[index]), " = ", valueSpan(own[index]));
      row.classList.toggle("chosen", own[index] === state.instance);
    },
    move: (index) => selectInstance(own[index]),
    keys: { Enter: () => element("sources").focus() },
  });

  /** Names a node as the selected instance's node sees it. @param {number} node */
  const relation = (node) => {
    if (node === state.node) return "self";
    if (node === nodes.parent[state.node]) return "parent";
    return nodes.parent[node] === state.node ? fieldOf(node) : `${kindOf(node)} ${placeOf(node)}`;
  };

  /** @type {List} */
  const sources = new List("sources", {
    draw(row, index) {
      const source = read[index];
      row.append(span("faint", `${relation(instances.owner[source])} `), nameSpan(source), " = ", valueSpan(source));
    },
    move: (index) => sources.show(read.length, index),
    click: (index) => followBack(read[index]),
    keys: { Enter: () => followBack(read[sources.current]) },
  });

  /** @param {number} instance */
  const describe = (instance) => {
    if (instance === NONE) return { instance: "", value: "", place: "", equation: "" };
    const equation = data.equations[instances.equation[instance]];
    const given = instances.direction[instance] === 0 ? "An input of the root" : "Gathered through references";
    const place = !equation ? given : equation.place ? `Equation at ${equation.place}` : "Implied equation";
    return {
      instance: `${nameOf(instance)}, ${["inherited", "synthesised", "local"][instances.direction[instance]]}`,
      value: isPending(instance) ? "(not computed yet)" : valueText(instance),
      place,
      equation: equation?.text ?? "",
    };
  };

  /** @param {number} node */
  const link = (node) => {
    const button = Object.assign(document.createElement("button"), { textContent: `→ ${kindOf(node)} ${placeOf(node)}` });
    button.addEventListener("click", () => followReference(node));
    return button;
  };

  /** @param {number} value */
  const round = (value) => Object.assign(document.createElement("li"), { textContent: oneLine(data.strings[value], 200) });

  followers.push(() => {
    const { node, instance, trail } = state;
    element("references").replaceChildren(...Array.from(instance === NONE ? [] : referencesOf(instance), link));
    element("rounds").replaceChildren(...Array.from(instance === NONE ? [] : roundsOf(instance), round));
    own = instancesOf(node);
    read = instance === NONE ? [] : sourcesOf(instance);
    element("node").textContent = `${kindOf(node)} ${placeOf(node)}`;
    attributes.show(own.length, own.indexOf(instance), "No attributes here. U selects the parent.");
    sources.show(read.length, 0, instance === NONE ? "" : "No other attribute: the value starts here.");
    for (const [id, text] of Object.entries(describe(instance))) element(id).textContent = text;

    const names = [...trail.slice(-TRAIL_SHOWN), instance].filter((visited) => visited !== NONE).map(
      (visited) => `${data.strings[nodes.rule[instances.owner[visited]]]}.${nameOf(visited)}`,
    );
    element("trail").textContent = trail.length ? (trail.length > TRAIL_SHOWN ? "… ← " : "") + names.join(" ← ") : "";
    control("back").disabled = trail.length === 0;
    control("origin").disabled = instance === NONE || originOf(instance) === instance;
  });

  element("back").addEventListener("click", retrace);
  element("origin").addEventListener("click", skipCopies);
}
