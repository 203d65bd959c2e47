// Uses a report as a reader would. A failure goes to the console; success sets the title.
{
  const expect = (truth, what) => {
    if (!truth) throw new Error(`expected that ${what}`);
  };
  const all = (selector) => [...document.querySelectorAll(selector)];
  const rounds = JSON.parse(document.getElementById("data").textContent).rounds;
  const shown = () => all("#rounds button").findIndex((tab) => tab.ariaCurrent === "true");
  const seen = new Set();

  const view = all("#graph")[0];
  const fits = () => view.scrollWidth <= view.clientWidth && view.scrollHeight <= view.clientHeight;
  expect(fits(), "the whole graph is in view");
  if (rounds.length > 0 && !all("#zoom")[0].hidden) {
    all("#zoom")[0].click();
    expect(!fits() && !all("#overview")[0].hidden, "a large graph can be zoomed into");
    all("#zoom")[0].click();
    expect(fits(), "it can be seen whole again");
    seen.add("zoom");
  }
  if (all("#hint")[0].offsetParent) seen.add("hint");

  rounds.forEach((round, i) => {
    expect(shown() === i, `round ${i + 1} is the current one`);
    expect(all("#explanation")[0].textContent === round.explanation, "its sentence is shown");
    expect(all("#graph .float").length === Object.keys(round.precisions).length, "floats are coloured");
    expect(all("#graph .raised").length === round.raised.length, "rising terms are marked");
    expect(all("#graph .failed").length === round.failed.length, "failed literals are marked");
    all("#graph .float")[0].dispatchEvent(new MouseEvent("click"));
    expect(all("#graph .selected").length === 1, "a click selects a term");
    all("h2").filter((h) => h.offsetParent).forEach((h) => seen.add(h.textContent));
    if (all("#graph .name").some((name) => name.textContent === "<script>")) seen.add("name as text");
    all("#next")[0].click();
  });
  if (rounds.length > 1) {
    expect(all("#next")[0].disabled, "there is no step past the last round");
    document.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowLeft" }));
    expect(shown() === rounds.length - 2, "the left arrow steps back");
    all("#rounds button")[0].click();
    expect(shown() === 0 && location.hash === "#1", "a tab goes to its round");
  }
  const background = () => getComputedStyle(document.body).backgroundColor;
  const before = background();
  all("#theme")[0].click();
  expect(background() !== before, "the theme changes");
  expect(all("img").length === 0 && all("body > script").length === all("script").length, "no name is markup");
  document.title = `passed ${rounds.length} rounds: ${[...seen].sort().join("; ")}`;
}
