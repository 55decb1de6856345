// Small helps on top of pages that work without them.
"use strict";

function answersOf(form, name) {
  return [...form.querySelectorAll(`[name="${CSS.escape(name)}"]`)]
    .filter((input) => !["radio", "checkbox"].includes(input.type) || input.checked)
    .map((input) => ({ on: "true", True: "true", False: "false" })[input.value] ?? input.value);
}

// data-when='{"name": [values]}' shows an element only while those answers are given. "*" is any answer.
function showWhatApplies() {
  for (const element of document.querySelectorAll("form [data-when]")) {
    const form = element.closest("form");
    element.hidden = !Object.entries(JSON.parse(element.dataset.when)).every(([name, wanted]) =>
      answersOf(form, name).some((answer) => wanted.some((each) => (each === "*" ? answer : String(each) === answer))),
    );
  }
}

function addRow(table) {
  const rows = table.tBodies[0];
  const row = rows.lastElementChild.cloneNode(true);
  const number = rows.children.length + 1;
  for (const input of row.querySelectorAll("[name]")) {
    input.name = input.name.replace(/-\d+-/, `-${number}-`);
    input.setAttribute("aria-label", input.getAttribute("aria-label").replace(/\d+$/, number));
    if (input.type === "checkbox") input.checked = false;
    else input.value = "";
  }
  rows.append(row);
  row.querySelector("[name]").focus();
}

// Puts an offered text into its answer, after what is there. It counts only once the form is saved.
function useOffer(button) {
  const input = document.getElementById(button.dataset.addTo);
  const text = button.dataset.text ?? button.closest("[data-offer]").querySelector("blockquote").textContent;
  const kept = "replaces" in button.dataset ? "" : input.value.trim();
  if (!kept.includes(text)) input.value = kept ? `${kept}${button.dataset.between ?? "\n\n"}${text}` : text;
  if (input.rows) input.rows = Math.min(16, Math.max(input.rows, Math.ceil(input.value.length / 80) + 1));
  input.dispatchEvent(new Event("input", { bubbles: true }));
  button.closest(".aid").open = false;
  return input;
}

function useBestOffers(form) {
  for (const offer of form.querySelectorAll('.field:not([hidden]) [data-offer="best"]')) {
    const inputs = offer.closest(".field").querySelectorAll('textarea, input[type="text"]');
    if ([...inputs].every((input) => !input.value.trim())) useOffer(offer.querySelector("[data-add-to]"));
  }
}

let unsaved = false;
let lastHeard = Date.now();

// Typing is not being idle, so the server hears of it, at most once a minute.
function sayStillHere() {
  const path = document.body.dataset.stillHere;
  if (!path || Date.now() - lastHeard < 60_000) return;
  lastHeard = Date.now();
  fetch(path, { redirect: "manual" }).catch(() => {});
}

document.addEventListener("htmx:afterRequest", ({ detail: { xhr, elt, requestConfig } }) => {
  const unavailable = xhr.status === 0 || xhr.status >= 500;
  const polling = requestConfig.verb === "get";
  for (const [id, applies] of [["signed-out", xhr.status === 401], ["unavailable", unavailable]]) {
    const banner = document.getElementById(id);
    if (banner) banner.hidden = !applies;
    if (applies && !polling) banner?.focus();
  }
  // A part asks again only when an answer replaces it, so one failure would freeze its progress for good.
  if (unavailable && polling) {
    setTimeout(() => elt.isConnected && htmx.ajax("get", requestConfig.path, { source: elt }), 5000);
  }
});

document.addEventListener("input", (event) => {
  unsaved ||= Boolean(event.target.closest("form[data-guard]"));
  showWhatApplies();
  sayStillHere();
});

document.addEventListener("click", (event) => {
  const adder = event.target.closest("[data-add-row]");
  if (adder) addRow(document.getElementById(adder.dataset.addRow));

  if (event.target.matches("[data-add-to]")) useOffer(event.target).focus();
  if (event.target.matches("[data-add-all]")) useBestOffers(event.target.form);
  const selector = event.target.closest("[data-select-all]");
  if (selector) {
    const ticks = [...selector.form.querySelectorAll(`[name="${selector.dataset.selectAll}"]`)];
    const all = ticks.every((tick) => tick.checked);
    for (const tick of ticks) tick.checked = !all;
  }

  const fault = event.target.closest(".error-summary a[href^='#']");
  const input = fault && document.getElementById(fault.hash.slice(1))?.querySelector("input, select, textarea");
  if (input) {
    event.preventDefault();
    input.scrollIntoView({ block: "center" });
    input.focus();
  }
});

document.addEventListener("submit", (event) => {
  const question = event.target.dataset.confirm;
  if (question && !window.confirm(question)) event.preventDefault();
  else if (event.target.matches("[data-guard]")) unsaved = false;
});

window.addEventListener("beforeunload", (event) => {
  const notes = [...document.querySelectorAll("[data-guard-note]")];
  if (unsaved || notes.some((note) => note.value !== note.defaultValue)) event.preventDefault();
});

window.addEventListener("pageshow", showWhatApplies);
showWhatApplies();
for (const button of document.querySelectorAll("[data-add-row], [data-add-to], [data-add-all], [data-select-all]")) button.hidden = false;
document.querySelector("[data-focus]")?.focus();
