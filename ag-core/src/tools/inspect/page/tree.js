// @ts-check
// The tree pane.

{
  const INDENT = 14;
  /** Deeper rows state their depth in place of more indentation. */
  const MAX_INDENT = 40;

  const folded = new Uint8Array(nodeCount);
  /** The node of each row. @type {number[]} */
  let rows = [];

  const layOut = () => {
    const withIncluded = control("included").checked;
    rows = [];
    for (let node = 0; node < nodeCount; ) {
      const onPath = node <= state.node && state.node < subtreeEnds[node];
      if (onPath && node !== state.node) folded[node] = 0;
      const shown = onPath || withIncluded || !nodes.included[node] || nodes.included[nodes.parent[node]];
      if (shown) rows.push(node);
      node = shown && !folded[node] ? node + 1 : subtreeEnds[node];
    }
    list.show(rows.length, rows.indexOf(state.node));
    list.reveal(".chosen .fold");
  };

  /** @param {number} node */
  const toggle = (node) => {
    folded[node] ^= 1;
    select(node);
  };

  const isOpen = () => !isLeaf(state.node) && !folded[state.node];

  /** @type {List} */
  const list = new List("tree", {
    draw(row, index) {
      const node = rows[index];
      const indent = span("indent", "");
      indent.style.width = `${Math.min(depths[node], MAX_INDENT) * INDENT}px`;
      const fold = span("fold", isLeaf(node) ? "" : folded[node] ? "▸" : "▾");
      fold.ariaHidden = "true";
      const depth = depths[node] > MAX_INDENT ? `[${depths[node]}] ` : "";
      const field = node === 0 ? "" : `${fieldOf(node)}: `;
      row.append(indent, fold, span("faint", depth + field), span("rule", data.strings[nodes.rule[node]]));
      if (isLeaf(node)) {
        const text = data.strings[nodes.madeText[node]] ?? data.files[nodes.file[node]].text.slice(nodes.start[node], nodes.end[node]);
        row.append(" ", span("literal", oneLine(text, 60)));
      } else row.ariaExpanded = String(!folded[node]);
      const shown = instancesOf(node).find((instance) => instances.name[instance] === Number(control("shown").value));
      if (shown !== undefined) row.append("  ", nameSpan(shown), " = ", valueSpan(shown));
      row.ariaLevel = String(depths[node] + 1);
      row.classList.toggle("chosen", node === state.node);
      row.classList.toggle("within", state.node > 0 && state.node < node && node < subtreeEnds[state.node]);
    },
    move: (index) => select(rows[index]),
    click: (index, target) => (target.className === "fold" ? toggle(rows[index]) : select(rows[index])),
    keys: {
      ArrowLeft: () => (isOpen() ? toggle(state.node) : selectParent()),
      ArrowRight: () => (isOpen() ? select(rows[list.current + 1] ?? state.node) : toggle(state.node)),
      Enter: focusAttributes,
    },
  });

  const names = [...new Set(instances.name)].sort((a, b) => data.strings[a].localeCompare(data.strings[b]));
  element("shown").append(...names.map((name) => new Option(data.strings[name], String(name))));
  element("shown").addEventListener("change", layOut);
  element("included").addEventListener("change", layOut);
  element("included-label").hidden = !nodes.included.includes(1);
  followers.push(layOut);
}
