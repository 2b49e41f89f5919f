// @ts-check
// The evaluation, decoded from what data.rs wrote. Nodes, instances and steps are indices into columns.

const NONE = -1;
const [ENTER, COMPUTE] = [0, 1];

/**
 * @type {{ columns: Record<string, string>, strings: string[], code: string[],
 *   files: { name: string, text: string }[], equations: { text: string, place: string | null }[] }}
 */
const data = JSON.parse(document.getElementById("data")?.textContent ?? "");

/** @param {string} name */
function decode(name) {
  const text = data.columns[name];
  const numbers = new Int32Array(text.length);
  let count = 0, number = 0, bits = 0, shift = 0;
  for (let at = 0; at < text.length; at++) {
    const digit = text.charCodeAt(at) - 63;
    bits |= (digit & 31) << shift;
    shift += 5;
    if (digit < 32) {
      numbers[count++] = number += (bits >>> 1) ^ -(bits & 1);
      bits = shift = 0;
    }
  }
  return numbers.subarray(0, count);
}

/** @template {string} Name @param {Name[]} names */
function table(...names) {
  return /** @type {Record<Name, Int32Array>} */ (Object.fromEntries(names.map((name) => [name, decode(name)])));
}

const nodes = table(
  "parent", "nonterminal", "rule", "field", "position", "file", "line", "column", "start", "end",
  "included", "madeText", "number", "codeStart", "codeEnd", "firstInstance", "instanceCount",
);
const instances = table(
  "owner", "name", "label", "direction", "value", "equation",
  "sourceCount", "sources", "roundCount", "rounds", "referenceCount", "references",
);
const steps = table("stepKind", "stepTarget", "stepVisit");
const nodeCount = nodes.parent.length;
const stepCount = steps.stepKind.length;

const depths = new Int32Array(nodeCount);
for (let node = 1; node < nodeCount; node++) depths[node] = depths[nodes.parent[node]] + 1;

/** The first node after each subtree. */
const subtreeEnds = nodes.parent.map((_, node) => node + 1);
for (let node = nodeCount - 1; node > 0; node--) {
  subtreeEnds[nodes.parent[node]] = Math.max(subtreeEnds[nodes.parent[node]], subtreeEnds[node]);
}

/** Each instance's part of a column in which all are laid end to end. @param {Int32Array} counts @param {Int32Array} all */
function parts(counts, all) {
  const firsts = new Int32Array(counts.length + 1);
  counts.forEach((count, instance) => (firsts[instance + 1] = firsts[instance] + count));
  return (/** @type {number} */ instance) => all.subarray(firsts[instance], firsts[instance + 1]);
}

const sourcesOf = parts(instances.sourceCount, instances.sources);
const roundsOf = parts(instances.roundCount, instances.rounds);
const referencesOf = parts(instances.referenceCount, instances.references);

/** The step that gave each instance its final value. */
const computedAt = new Int32Array(instances.owner.length).fill(NONE);
steps.stepKind.forEach((kind, step) => kind === COMPUTE && (computedAt[steps.stepTarget[step]] = step));

/** @param {number} node */
const isLeaf = (node) => subtreeEnds[node] === node + 1;

/** @param {number} node */
const instancesOf = (node) => Array.from({ length: nodes.instanceCount[node] }, (_, i) => nodes.firstInstance[node] + i);

/** @param {number} instance */
const nameOf = (instance) => data.strings[instances.label[instance]] ?? data.strings[instances.name[instance]];

/** @param {number} instance */
const valueText = (instance) => data.strings[instances.value[instance]] ?? "(not computed)";

/** The instance that made a value which was then only copied. @param {number} instance */
function originOf(instance) {
  const isCopy = () => computedAt[instance] === NONE && instances.sourceCount[instance] === 1;
  // What was never computed may lie on a cycle.
  for (let left = instances.owner.length; left > 0 && isCopy(); left--) instance = sourcesOf(instance)[0];
  return instance;
}

/** @param {number} node */
function kindOf(node) {
  const nonterminal = data.strings[nodes.nonterminal[node]];
  return (nonterminal ? `${nonterminal}.` : "") + data.strings[nodes.rule[node]];
}

/** @param {number} node */
function fieldOf(node) {
  const name = data.strings[nodes.field[node]] ?? "";
  return nodes.position[node] === NONE ? name : `${name}[${nodes.position[node]}]`;
}

/** @param {number} node */
function placeOf(node) {
  const file = nodes.file[node] === 0 ? "" : `${data.files[nodes.file[node]].name}:`;
  return `${file}${nodes.line[node]}:${nodes.column[node]}${nodes.number[node] === NONE ? "" : ` #${nodes.number[node]}`}`;
}

/** The innermost node at an offset, or else the root. @param {number} file @param {number} offset */
function nodeAt(file, offset) {
  let best = 0, shortest = Infinity;
  for (let node = 0; node < nodeCount; node++) {
    const start = nodes.start[node], end = nodes.end[node];
    if (start <= offset && offset < end && nodes.file[node] === file && end - start <= shortest) {
      best = node;
      shortest = end - start;
    }
  }
  return best;
}

/** The innermost node whose code holds a line, or else the root. @param {number} line */
function nodeOfCode(line) {
  return Math.max(0, nodes.codeStart.findLastIndex((start, node) => start <= line && line < nodes.codeEnd[node]));
}
