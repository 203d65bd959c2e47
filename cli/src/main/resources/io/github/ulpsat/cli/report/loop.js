"use strict";
// Steps through the rounds. The address keeps the round, as in report.html#2.

const report = JSON.parse(byId("data").textContent);
const TONES = {
  MODEL_HOLDS: "sat", MODEL_REPAIRED: "sat", CORE_GAVE_MODEL: "sat", EXACT_SAT: "sat",
  CORE_AT_FULL_PRECISION: "unsat", CORE_CONFIRMED: "unsat", EXACT_UNSAT: "unsat",
  MODEL_FAILS: "failed",
};
let current = 0;
let selected = -1;
let graph;

const count = (n) => n.toLocaleString("en-US");
const card = (title, ...content) => html("section", { class: "card" }, html("h2", {}, title), ...content);
const note = (text) => html("p", { class: "quiet" }, text);
const link = (i, text, style = "") => html("button", { class: `term ${style}`, onclick: () => select(i, true) }, text);

function percent(share) {
  if (Number(share) === Infinity) return "∞";
  return (share < 1e-4 || share > 100 ? (100 * share).toExponential(1) : +(100 * share).toPrecision(2)) + "%";
}

function bar(share, style = "") {
  return html("div", { class: "bar" }, html("div", { class: style, style: `width: ${100 * Math.min(share, 1)}%` }));
}

/** The first few items in a container, and a button for more. */
function paged(container, items, first, draw) {
  const more = html("button", { class: "more", onclick: () => add(200) });
  let shown = 0;
  function add(number) {
    container.append(...items.slice(shown, shown + number).map(draw));
    shown += number;
    more.textContent = `${count(items.length - shown)} more…`;
    more.hidden = shown >= items.length;
  }
  add(first);
  return more;
}

function list(items, first, draw) {
  const container = html("div", { class: "list" });
  return [container, paged(container, items, first, draw)];
}

function table(headings, rows, first, draw) {
  const body = html("tbody", {});
  const head = html("thead", {}, html("tr", {}, headings.map((text) => html("th", {}, text))));
  return [html("div", { class: "wide" }, html("table", {}, head, body)), paged(body, rows, first, draw)];
}

/** A float's three fields, with the bits that differ from another value's marked. */
function bits(value, label, other) {
  return value.length > 1 && html("div", { class: "bits", "data-label": label }, ["sign", "exponent", "fraction"].map((field, f) =>
    html("span", { class: field }, [...value[f + 1]].map((bit, b) =>
      other && other[f + 1][b] !== bit ? html("mark", {}, bit) : bit))));
}

const bitsHeading = () => html("span", { class: "bits" },
  html("span", { class: "sign" }, "sign"),
  html("span", { class: "exponent" }, "exponent"),
  html("span", { class: "fraction" }, "significand"));

function sizeCard(round) {
  if (!round.clauses) return card("CNF size", note("This round needed no clauses."));
  const most = Math.max(round.clauses, round.fullClauses);
  const row = (label, clauses, style) =>
    [html("span", {}, label), bar(clauses / most, style), html("b", {}, count(clauses))];
  const share = round.fullClauses
    ? `${percent(round.clauses / round.fullClauses)} of the full size`
    : report.hurried ? "No time was left to encode full precision" : "Full precision is too large to encode";
  return card("CNF size in clauses",
    html("div", { class: "meters" },
      row("This round", round.clauses), round.fullClauses ? row("Full precision", round.fullClauses, "full") : []),
    note(`${share}; ${count(round.variables)} variables.`));
}

function rankingCard(round) {
  const finite = round.ranking.map((entry) => Number(entry[2])).filter(Number.isFinite);
  const most = finite.reduce((a, b) => Math.max(a, b), Number.MIN_VALUE);
  const raised = new Set(round.raised);
  return card("Terms ranked by error increase", list(round.ranking, 5, ([i, , increase]) =>
    html("div", { class: "meters" },
      link(i, report.terms[i].name + (raised.has(i) ? " ▲" : "")),
      bar(Number(increase) / most, "error"),
      html("b", {}, percent(increase)))),
    raised.size > 0 && !raised.has(round.ranking[0][0])
      && note("A term that rounded nothing itself, or has all its bits, stays as it is."));
}

function evidence(round) {
  return [
    sizeCard(round),
    round.failed.length > 0 && card("True approximately, false exactly",
      list(round.failed, 3, ([i, text]) => link(i, text, "failed"))),
    round.ranking.length > 0 && rankingCard(round),
    round.core.length > 0 && card(`Core: ${count(round.core.length)} of ${count(round.assertions)} assertions`,
      list(round.core, 6, ([i, text]) => link(i, text, "core"))),
    round.blocked.length > 0 && card("Blocking clause",
      note("The last core had no model at its precision, so one of these must use a new bit:"),
      list(round.blocked, 8, (i) => link(i, report.terms[i].name))),
    TONES[round.kind] === "sat" && report.model.length > 0 && card("Model",
      list(report.model, 8, ([name, value]) =>
        html("div", { class: "assignment" }, html("b", {}, name), " = ", html("span", { class: "number" }, value[0])))),
  ].filter(Boolean);
}

function legend(round) {
  const levels = new Map();
  for (const [label, share] of Object.values(round.precisions)) {
    const key = `${label} ${share}`;
    levels.set(key, { label, share, terms: (levels.get(key)?.terms ?? 0) + 1 });
  }
  const chips = [...levels.values()].sort((a, b) => a.share - b.share).map(({ label, share, terms }) =>
    html("span", { class: "chip", style: shade(share) }, html("b", {}, label), ` × ${count(terms)}`));
  return round.raised.length ? [...chips, html("span", { class: "quiet" }, "▲ rises next")] : chips;
}

/** The selected term comes first, then those that add most error, then the rest in order. */
function values(round) {
  const errors = new Map(round.ranking.map(([i, relative]) => [i, relative]));
  const order = new Set([selected, ...errors.keys(), ...Object.keys(round.precisions).map(Number)]);
  const rows = [...order].filter((i) => round.approximate[i]);
  const exact = round.kind === "MODEL_REPAIRED" ? "exact, after repair" : "exact";
  return rows.length === 0 ? [] : table(["term", "precision", "approximate", exact, "error", bitsHeading()], rows, 12, (i) => {
    const [got, wanted, precision] = [round.approximate[i], round.exact[i], round.precisions[i]];
    return html("tr", { class: i === selected ? "selected" : "" },
      html("td", {}, link(i, report.terms[i].name), html("span", { class: "quiet" }, " ", report.terms[i].definition)),
      html("td", {}, precision && html("span", { class: "chip", style: shade(precision[1]) }, precision[0])),
      html("td", { class: "number" }, got[0]),
      html("td", { class: "number" }, wanted[0]),
      html("td", { class: "number" }, errors.has(i) && round.kind === "MODEL_FAILS" && percent(errors.get(i))),
      html("td", {}, bits(got, "≈"), bits(wanted, "=", got)));
  });
}

function select(i, reveal) {
  selected = i;
  const round = report.rounds[current];
  graph.show(round, selected);
  if (reveal) {
    graph.zoom(true);
    graph.reveal(i);
  }
  const content = values(round);
  byId("values").replaceChildren(...content);
  byId("values-card").hidden = content.length === 0;
}

function step(index) {
  current = Math.max(0, Math.min(index, report.rounds.length - 1));
  const round = report.rounds[current];
  const last = current === report.rounds.length - 1;
  history.replaceState(null, "", `#${current + 1}`);
  [...byId("rounds").children].forEach((tab, i) => tab.setAttribute("aria-current", i === current));
  byId("rounds").children[current].scrollIntoView({ block: "nearest", inline: "nearest" });
  byId("previous").disabled = current === 0;
  byId("next").disabled = last;
  byId("explanation").className = TONES[round.kind] ?? "";
  byId("explanation").textContent =
    round.explanation + (last && report.reason ? ` The run ended here, without an answer: ${report.reason}.` : "");
  byId("legend").replaceChildren(...legend(round));
  byId("evidence").replaceChildren(...evidence(round));
  byId("model-card").hidden = !last || report.model.length === 0;
  select(-1);
  graph.reveal((round.failed[0] ?? round.core[0] ?? [0])[0]);
}

function start() {
  byId("title").textContent = report.title;
  byId("answer").textContent = report.answer;
  byId("answer").classList.add(report.answer);
  byId("theme").addEventListener("click", () => {
    const style = document.documentElement.style;
    const dark = style.colorScheme ? style.colorScheme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
    style.colorScheme = dark ? "light" : "dark";
  });
  byId("model").append(...table(["constant", "value", bitsHeading()], report.model, 12, ([name, value]) =>
    html("tr", {}, html("td", {}, html("b", {}, name)), html("td", { class: "number" }, value[0]), html("td", {}, bits(value)))));
  if (report.rounds.length === 0) {
    byId("explanation").textContent = report.reason
      ? `No round was finished: ${report.reason}.`
      : "Rewriting alone settled this problem, so the loop had nothing to do.";
    for (const part of [document.querySelector("nav"), byId("round"), byId("values-card")]) part.hidden = true;
    byId("model-card").hidden = report.model.length === 0;
    return;
  }
  const rounds = report.rounds.length === 1 ? "1 round" : `${report.rounds.length} rounds`;
  byId("subtitle").textContent = `${rounds} of the ${report.rounds[0].approximation} approximation`
    + (report.omitted ? `; the last ${count(report.omitted)} terms are not shown` : "")
    + (report.hurried ? "; the time limit cut this report short" : "");
  byId("hint").textContent = report.hint;
  byId("hint").hidden = !report.hint;
  byId("rounds").append(...report.rounds.map((round, i) =>
    html("button", { class: TONES[round.kind], onclick: () => step(i) },
      html("b", {}, `Round ${i + 1}`), round.outcome, bar(round.clauses / (round.fullClauses || Infinity)))));
  graph = new Graph(report.terms, byId("graph"), byId("overview"), byId("zoom"), (i) => select(i));
  byId("previous").addEventListener("click", () => step(current - 1));
  byId("next").addEventListener("click", () => step(current + 1));
  document.addEventListener("keydown", (event) => {
    const move = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (move && !event.altKey && !event.metaKey) {
      event.preventDefault();
      step(current + move);
    }
  });
  const addressed = () => step((parseInt(location.hash.slice(1), 10) || 1) - 1);
  window.addEventListener("hashchange", addressed);
  addressed();
}

start();
