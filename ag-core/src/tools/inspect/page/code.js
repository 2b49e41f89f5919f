// @ts-check
// The code pane. For a node without code of its own, it shows that of the nearest ancestor, faintly.

{
  const addresses = decode("address");
  let holder = 0;

  const list = new List("code", {
    draw(row, line) {
      row.append(span("number", addresses[line] === NONE ? "" : String(addresses[line])), span("text", data.code[line]));
      if (holder > 0 && nodes.codeStart[holder] <= line && line < nodes.codeEnd[holder]) {
        row.classList.add(holder === state.node ? "chosen" : "within");
      }
    },
    move: (line) => select(nodeOfCode(line), { codeLine: line }),
    keys: { Enter: focusAttributes },
  });

  followers.push(() => {
    holder = state.node;
    while (holder > 0 && nodes.codeStart[holder] === nodes.codeEnd[holder]) holder = nodes.parent[holder];
    const count = nodes.codeEnd[holder] - nodes.codeStart[holder];
    element("code-note").textContent = count ? `${count} ${count === 1 ? "line" : "lines"} from ${kindOf(holder)}` : "";
    const current = state.codeLine === NONE && holder > 0 ? nodes.codeStart[holder] : state.codeLine;
    list.show(data.code.length, current, "The root has no code.");
  });
}
