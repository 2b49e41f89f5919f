// @ts-check
// Stepping through the evaluation in the order in which it happened.

/** @param {number} step */
const nodeOfStep = (step) =>
  steps.stepKind[step] === COMPUTE ? instances.owner[steps.stepTarget[step]] : steps.stepTarget[step];

/** @param {number} step */
function goToStep(step) {
  if (step === NONE) select(state.node, { step });
  else if (steps.stepKind[step] === COMPUTE) selectInstance(steps.stepTarget[step], { step });
  else select(steps.stepTarget[step], { step });
}

/** Steps in included files are passed over while those are hidden. @param {1 | -1} direction @param {boolean} byVisit */
function advance(direction, byVisit) {
  const withIncluded = control("included").checked;
  for (let step = state.step + direction; step >= 0 && step < stepCount; step += direction) {
    if (byVisit && steps.stepKind[step] !== ENTER) continue;
    if (withIncluded || !nodes.included[nodeOfStep(step)]) return goToStep(step);
  }
}

{
  /** @param {number} step */
  const describe = (step) => {
    if (step === NONE) return `Step through the evaluation: ${stepCount} steps`;
    const action = steps.stepKind[step] === ENTER ? `begin visit ${steps.stepVisit[step]} of`
      : steps.stepKind[step] === COMPUTE ? `compute ${nameOf(steps.stepTarget[step])} of` : "leave";
    return `Step ${step + 1} of ${stepCount}: ${action} ${kindOf(nodeOfStep(step))}`;
  };

  const timeline = control("timeline");
  timeline.max = String(stepCount - 1);
  timeline.addEventListener("input", () => goToStep(Number(timeline.value)));
  for (const unit of ["step", "visit"]) {
    element(`previous-${unit}`).addEventListener("click", () => advance(-1, unit === "visit"));
    element(`next-${unit}`).addEventListener("click", () => advance(1, unit === "visit"));
  }
  // Evaluation on demand makes no visits.
  control("previous-visit").disabled = control("next-visit").disabled = !steps.stepKind.includes(ENTER);

  followers.push(() => {
    timeline.value = String(state.step);
    element("step").textContent = timeline.ariaValueText = describe(state.step);
  });
}
