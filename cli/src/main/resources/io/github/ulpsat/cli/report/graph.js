"use strict";
// The term graph, with operands to the left of what is computed from them.

const NODE = { width: 150, height: 46, column: 184, row: 58, margin: 14, letters: 19 };
const MOST_EDGES = 8; // The edges into a wider term are drawn only while it is selected.
const [LEGIBLE, READABLE, ZOOMED] = [0.45, 0.68, 0.9]; // Scales of the labels.

/** Operations stand just before their first use, so that an unrolled loop reads step by step. */
function columnsOf(terms) {
  const columns = [];
  const afterOperands = (term) => term.operands.reduce((c, i) => Math.max(c, columns[i] + 1), 0);
  terms.forEach((term, i) => (columns[i] = afterOperands(term)));
  const firstUse = terms.map(() => Infinity);
  for (let i = terms.length - 1; i >= 0; i--) {
    if (terms[i].formula) continue;
    if (firstUse[i] < Infinity) columns[i] = firstUse[i] - 1;
    for (const operand of terms[i].operands) {
      firstUse[operand] = Math.min(firstUse[operand], columns[i]);
    }
  }
  terms.forEach((term, i) => (columns[i] = Math.max(columns[i], afterOperands(term))));
  return columns;
}

/** Each column is packed from the top, in the order of its terms' operands, formulas last. */
function layOut(terms) {
  const members = [];
  columnsOf(terms).forEach((column, i) => (members[column] ??= []).push(i));
  const places = [];
  members.forEach((indices, column) => {
    const pull = (i) => {
      const rows = terms[i].operands.map((operand) => places[operand].y);
      const mean = rows.length ? rows.reduce((a, b) => a + b) / rows.length : 1e6;
      return mean + (terms[i].formula ? 1e7 : 0);
    };
    const pulls = new Map(indices.map((i) => [i, pull(i)]));
    indices.sort((a, b) => pulls.get(a) - pulls.get(b));
    indices.forEach((i, row) => {
      places[i] = { x: NODE.margin + column * NODE.column, y: NODE.margin + row * NODE.row };
    });
  });
  return places;
}

class Graph {
  constructor(terms, view, overview, zoomButton, onSelect) {
    Object.assign(this, { terms, view, zoomButton, places: layOut(terms), zoomed: false, focus: 0 });
    this.width = this.places.reduce((w, p) => Math.max(w, p.x), 0) + NODE.width + NODE.margin;
    this.height = this.places.reduce((h, p) => Math.max(h, p.y), 0) + NODE.height + NODE.margin;
    const box = { viewBox: `0 0 ${this.width} ${this.height}`, preserveAspectRatio: "none" };
    this.nodes = terms.map((term, i) => this.drawNode(term, i, onSelect));
    this.chosenEdges = svg("path", { class: "edges chosen" });
    const edges = svg("path", { class: "edges", d: this.edges((to) => terms[to].operands.length <= MOST_EDGES) });
    this.picture = svg("svg", box, edges, this.chosenEdges, this.nodes);
    view.append(this.picture);

    this.dots = this.places.map((p) => svg("rect", { ...p, width: NODE.column, height: NODE.height }));
    this.window = svg("rect", { class: "window" });
    this.overview = overview;
    overview.append(svg("svg", box, this.dots, this.window));
    overview.addEventListener("click", (event) => this.goTo(event, overview));
    this.picture.addEventListener("click", (event) => {
      if (view.classList.contains("distant")) this.goTo(event, this.picture);
    });
    zoomButton.addEventListener("click", () => {
      this.zoom(!this.zoomed);
      this.reveal(this.focus);
    });
    view.addEventListener("scroll", () => this.frame());
    window.addEventListener("resize", () => this.fit());
    this.fit();
  }

  drawNode(term, i, onSelect) {
    const clip = (text) => (text.length > NODE.letters ? text.slice(0, NODE.letters - 1) + "…" : text);
    const line = (text, y, style) => svg("text", { x: NODE.width / 2, y, class: style }, clip(text));
    const caption = term.asserted ? "assert" : term.name;
    return svg(
      "g",
      { transform: `translate(${this.places[i].x} ${this.places[i].y})`, onclick: () => onSelect(i) },
      svg("title", {}, term.definition ? `${term.name}: ${term.definition}` : term.name),
      svg("rect", { width: NODE.width, height: NODE.height, rx: term.formula ? 22 : 7 }),
      term.definition || term.asserted
        ? [line(caption, 19, "name"), line(term.definition || term.name, 37)]
        : line(caption, 28, "name"),
      svg("text", { x: NODE.width - 11, y: 15, class: "rise" }, "▲"));
  }

  edges(wanted) {
    const curves = [];
    this.terms.forEach((term, to) => {
      for (const from of term.operands.filter((operand) => wanted(to, operand))) {
        const [a, b] = [this.places[from], this.places[to]];
        const [x, y, z] = [a.x + NODE.width, a.y + NODE.height / 2, b.y + NODE.height / 2];
        // An edge that skips columns runs in the gap between two rows, not behind their nodes.
        const gap = (z < y ? y - NODE.row : y) + NODE.row / 2;
        const bend = NODE.column - NODE.width;
        const curve = (x0, y0, y1) => `C${x0 + bend / 2} ${y0} ${x0 + bend / 2} ${y1} ${x0 + bend} ${y1}`;
        curves.push(`M${x} ${y}` + (b.x - x > bend
          ? curve(x, y, gap) + `H${b.x - bend}` + curve(b.x - bend, gap, z)
          : curve(x, y, z)));
      }
    });
    return curves.join("");
  }

  /** Shows the whole graph, unless the reader has zoomed into one that is too large to read so. */
  fit() {
    const tallest = Math.max(420, 0.48 * window.innerHeight);
    const [across, down] = [(this.view.offsetWidth - 2) / this.width, tallest / this.height];
    const whole = Math.min(across, down, 1.4);
    const large = whole < READABLE;
    const zoomed = large && this.zoomed;
    // Where no label could be read anyway, the graph is stretched to fill the view.
    const sketch = !zoomed && whole < LEGIBLE;
    const [x, y] = sketch ? [Math.min(across, READABLE), Math.min(down, READABLE)] : Array(2).fill(zoomed ? ZOOMED : whole);
    this.zoomButton.hidden = !large;
    this.zoomButton.textContent = zoomed ? "Whole graph" : "Zoom in";
    this.overview.hidden = !zoomed;
    this.view.className = zoomed ? "" : sketch ? "distant sketch" : large ? "distant" : "";
    this.view.style.maxHeight = zoomed ? `${tallest}px` : "";
    fill(this.picture, { width: this.width * x, height: this.height * y }, []);
    this.frame();
  }

  zoom(zoomed) {
    this.zoomed = zoomed;
    this.fit();
  }

  frame() {
    const { scrollLeft, scrollTop, clientWidth, clientHeight } = this.view;
    const [x, y, width, height] = [scrollLeft, scrollTop, clientWidth, clientHeight].map((n) => n / ZOOMED);
    fill(this.window, { x, y, width, height: Math.min(height, this.height) }, []);
  }

  centre(x, y) {
    this.view.scrollTo(x * ZOOMED - this.view.clientWidth / 2, y * ZOOMED - this.view.clientHeight / 2);
    this.frame();
  }

  /** Zooms in on the point of a picture of the whole graph that was clicked. */
  goTo(event, picture) {
    const area = picture.getBoundingClientRect();
    this.zoom(true);
    this.centre(
      ((event.clientX - area.left) / area.width) * this.width,
      ((event.clientY - area.top) / area.height) * this.height);
  }

  /** Makes a term the one of interest, to which a zoomed view scrolls. */
  reveal(i) {
    this.focus = i;
    if (this.places[i]) this.centre(this.places[i].x, this.places[i].y);
  }

  /** Colours the terms by a round's precisions, and marks those that it names. */
  show(round, selected) {
    const marks = {
      failed: new Set(round.failed.map(([i]) => i)),
      core: new Set(round.core.map(([i]) => i)),
      raised: new Set(round.raised),
      selected: new Set([selected]),
    };
    this.terms.forEach((term, i) => {
      const precision = round.precisions[i];
      const classes = Object.keys(marks).filter((mark) => marks[mark].has(i));
      const look = {
        class: ["node", precision ? "float" : "plain", ...classes].join(" "),
        style: precision ? shade(precision[1]) : "",
      };
      fill(this.nodes[i], look, []);
      fill(this.dots[i], look, []);
    });
    this.chosenEdges.setAttribute("d", this.edges((to, from) => to === selected || from === selected));
  }
}
