// Dragging across the meter chart fills in the form for its period, and sends it. The links under the chart do the same.
"use strict";

const figure = document.querySelector("[data-zoom]");
const period = document.getElementById(figure.dataset.zoom);
const [MINUTE, HOUR, DAY] = [60_000, 3_600_000, 86_400_000];
// The axis is the clock on the wall, so its times are reckoned as if they were UTC.
const [first, last] = ["start", "end"].map((name) => Date.parse(`${period.elements[name].defaultValue}Z`));
let drag = null;

// Where the pointer is, in the drawing's units. The first line of the grid spans the plot.
function placeOf(event, drawing) {
  const [left, right] = ["x1", "x2"].map((end) => drawing.querySelector(":scope > line:not([stroke-width])")[end].baseVal.value);
  const { x } = new DOMPoint(event.clientX, event.clientY).matrixTransform(drawing.getScreenCTM().inverse());
  const inside = Math.min(Math.max(x, left), right);
  return { x: inside, time: first + ((inside - left) / (right - left)) * (last - first) };
}

figure.addEventListener("pointerdown", (event) => {
  const drawing = event.target.closest("svg");
  if (!drawing || event.button !== 0) return;
  const shade = drawing.appendChild(document.createElementNS(drawing.namespaceURI, "rect"));
  shade.classList.add("dragged");
  shade.setAttribute("height", "100%");
  drag = { drawing, shade, from: placeOf(event, drawing) };
  figure.setPointerCapture(event.pointerId);
});

figure.addEventListener("pointermove", (event) => {
  if (!drag) return;
  const { x } = placeOf(event, drag.drawing);
  drag.shade.setAttribute("x", Math.min(x, drag.from.x));
  drag.shade.setAttribute("width", Math.abs(x - drag.from.x));
});

function endDrag(event) {
  if (!drag) return;
  const { from, drawing, shade } = drag;
  const to = placeOf(event, drawing);
  drag = null;
  shade.remove();
  if (event.type === "pointercancel" || Math.abs(to.x - from.x) < 4) return;
  const [start, end] = [Math.min(from.time, to.time), Math.max(from.time, to.time)];
  const step = end - start > 4 * DAY ? DAY : end - start > 2 * HOUR ? HOUR : 15 * MINUTE;
  period.elements.start.value = new Date(Math.floor(start / step) * step).toISOString().slice(0, 16);
  period.elements.end.value = new Date(Math.ceil(end / step) * step).toISOString().slice(0, 16);
  period.action = "#chart";
  period.requestSubmit();
}

figure.addEventListener("pointerup", endDrag);
figure.addEventListener("pointercancel", endDrag);
document.querySelector("[data-zoom-hint]").hidden = false;
