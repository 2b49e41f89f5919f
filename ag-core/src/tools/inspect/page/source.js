// @ts-check
// The source pane. It shows the file that holds the selected node.

{
  /** A longer line is broken into rows, so that a row is always cheap to draw. */
  const ROW_LENGTH = 400;
  const WORD = /[\p{L}\p{N}_]+|\s+|./gsu;
  const COLOURS = ["", "name", "literal"];

  let file = NONE;
  /** @type {{ start: number, text: string, number: string }[]} */
  let rows = [];
  /** The grammar is the only guide to colour: the leaves of the tree have one. */
  let colours = new Uint8Array();

  /** @param {number} wanted */
  const open = (wanted) => {
    const { name, text } = data.files[(file = wanted)];
    element("source-note").textContent = file === 0 ? "" : name;
    rows = [];
    let start = 0;
    // Offsets count both characters of a CRLF.
    const plain = text.replace(/\r\n/g, " \n").replace(/\r/g, "\n");
    plain.replace(/\n$/, "").split("\n").forEach((line, index) => {
      (line.match(new RegExp(`.{1,${ROW_LENGTH}}`, "gsu")) ?? [""]).forEach((part, piece) => {
        rows.push({ start, text: part, number: piece === 0 ? String(index + 1) : "" });
        start += part.length;
      });
      start++;
    });
    colours = new Uint8Array(text.length);
    nodes.start.forEach((start, node) => {
      if (nodes.file[node] !== file || !isLeaf(node)) return;
      colours.fill(/[\d"']/.test(text[start]) ? 2 : 1, start, nodes.end[node]);
    });
  };

  const caret = () => (state.caret === NONE ? nodes.start[state.node] : state.caret);

  /** @param {number} offset */
  const pick = (offset) => select(nodeAt(file, offset), { caret: offset });

  /** @param {number} index */
  const wordStarts = (index) =>
    [...rows[index].text.matchAll(WORD)].filter(([word]) => word.trim()).map((word) => rows[index].start + word.index);

  /** @param {1 | -1} direction */
  const moveByWord = (direction) => {
    for (let index = list.current; rows[index]; index += direction) {
      const starts = wordStarts(index).filter((start) => (start - caret()) * direction > 0);
      const next = starts.at(direction === 1 ? 0 : -1);
      if (next !== undefined) return pick(next);
    }
  };

  /** @param {number} index */
  const move = (index) => pick(wordStarts(index)[0] ?? rows[index].start);

  /** @type {List} */
  const list = new List("source", {
    draw(row, index) {
      const { start, text, number } = rows[index];
      row.append(span("number", number));
      for (const word of text.matchAll(WORD)) {
        const from = start + word.index, to = from + word[0].length;
        const piece = row.appendChild(span(COLOURS[colours[from]], word[0]));
        piece.dataset.offset = String(from);
        piece.classList.toggle("chosen", state.node > 0 && from < nodes.end[state.node] && to > nodes.start[state.node]);
        piece.classList.toggle("caret", from <= caret() && caret() < to);
      }
    },
    move,
    click: (index, { dataset }) => (dataset.offset ? pick(Number(dataset.offset)) : move(index)),
    keys: { ArrowLeft: () => moveByWord(-1), ArrowRight: () => moveByWord(1), Enter: focusAttributes },
  });

  followers.push(() => {
    if (state.caret === NONE && file !== nodes.file[state.node]) open(nodes.file[state.node]);
    list.show(rows.length, rows.findLastIndex(({ start }) => start <= caret()));
    list.reveal(".caret");
  });
}
