// @ts-check
// Elements, and a list that draws only the rows in view. All text enters the page as text nodes.

/** The height of `.row` in style.css. */
const ROW = 22;

/** @param {string} id */
const element = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @param {string} id */
const control = (id) => /** @type {HTMLInputElement} */ (element(id));

/** @param {string} className @param {string} text */
const span = (className, text) => Object.assign(document.createElement("span"), { className, textContent: text });

/** @param {string} text @param {number} width */
function oneLine(text, width) {
  return text.slice(0, width).trim().replace(/\s*\n\s*/g, " ⏎ ") + (text.length > width ? "…" : "");
}

/**
 * @typedef {object} Rows
 * @property {(row: HTMLElement, index: number) => void} draw
 * @property {(index: number) => void} move The keyboard has moved to a row.
 * @property {(index: number, target: HTMLElement) => void} [click] By default, a move.
 * @property {Record<string, () => void>} keys
 */

class List {
  count = 0;
  current = NONE;

  /** @param {string} id @param {Rows} rows */
  constructor(id, rows) {
    this.rows = rows;
    this.box = element(id);
    this.spacer = this.box.appendChild(document.createElement("div"));
    this.window = this.box.appendChild(Object.assign(document.createElement("div"), { className: "rows" }));
    this.box.addEventListener("scroll", () => this.draw());
    this.box.addEventListener("keydown", (event) => this.press(event));
    this.window.addEventListener("click", (event) => {
      const target = /** @type {HTMLElement} */ (event.target);
      const index = target.closest(".row")?.getAttribute("data-index");
      if (index) (rows.click ?? rows.move)(Number(index), target);
    });
    new ResizeObserver(() => this.draw()).observe(this.box);
  }

  /** @param {number} count @param {number} current @param {string} [ifEmpty] */
  show(count, current, ifEmpty = "") {
    this.count = count;
    this.current = current;
    if (count === 0) this.box.dataset.empty = ifEmpty;
    else delete this.box.dataset.empty;
    this.spacer.style.height = `${count * ROW}px`;
    const { scrollTop, clientHeight } = this.box;
    const top = current * ROW;
    if (current !== NONE && (top < scrollTop || top + ROW > scrollTop + clientHeight)) {
      this.box.scrollTop = top - clientHeight / 3;
    }
    this.draw();
  }

  /** Scrolls sideways to the first match. @param {string} selector */
  reveal(selector) {
    const left = /** @type {HTMLElement | null} */ (this.window.querySelector(selector))?.offsetLeft;
    const { scrollLeft, clientWidth } = this.box;
    if (left !== undefined && (left < scrollLeft || left > scrollLeft + clientWidth * 0.85)) {
      this.box.scrollLeft = left < clientWidth * 0.85 ? 0 : left - clientWidth / 3;
    }
  }

  draw() {
    const top = Math.min(this.box.scrollTop, Math.max(0, this.count * ROW - this.box.clientHeight));
    const first = Math.max(0, Math.floor(top / ROW) - 5);
    const end = Math.min(this.count, first + Math.ceil(this.box.clientHeight / ROW) + 10);
    this.box.removeAttribute("aria-activedescendant");
    this.window.style.top = `${first * ROW}px`;
    this.window.replaceChildren(...Array.from({ length: end - first }, (_, offset) => this.row(first + offset)));
  }

  /** @param {number} index */
  row(index) {
    const row = Object.assign(document.createElement("div"), { className: "row", id: `${this.box.id}-${index}` });
    row.dataset.index = String(index);
    row.ariaSelected = String(index === this.current);
    if (this.box.role === "tree") row.role = "treeitem";
    else Object.assign(row, { role: "option", ariaPosInSet: index + 1, ariaSetSize: this.count });
    if (index === this.current) this.box.setAttribute("aria-activedescendant", row.id);
    this.rows.draw(row, index);
    return row;
  }

  /** @param {KeyboardEvent} event */
  press(event) {
    if (event.ctrlKey || event.metaKey || event.altKey || this.count === 0) return;
    const page = Math.floor(this.box.clientHeight / ROW);
    /** @type {Record<string, number>} */
    const moves = { ArrowUp: -1, ArrowDown: 1, PageUp: -page, PageDown: page, Home: -Infinity, End: Infinity };
    if (event.key in moves) this.rows.move(Math.max(0, Math.min(this.count - 1, this.current + moves[event.key])));
    else if (event.key in this.rows.keys) this.rows.keys[event.key]();
    else return;
    event.preventDefault();
  }
}
