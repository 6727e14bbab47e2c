// The download: its formats, a line that says what it will hold, and the file.

import { counted, element, page } from "./elements.js";
import { chosenThreshold, latticeQuery } from "./lattices.js";
import { fail, succeed } from "./messages.js";
import { changes, inState } from "./review.js";
import { post, settings } from "./server.js";

// The input whose whole text the page shows, and what the server said of it.
let offered = null;

function contents() {
  const { name, has_lattices } = offered.described;
  const format = page.format.value;
  if (!has_lattices && format === "edits") {
    return "A table of the corrections and your choices, for a spreadsheet and `fst-pipe apply`.";
  }
  if (!has_lattices && format === "corrected") {
    const made = counted(inState("accepted").length, "accepted correction");
    const rest = inState("undecided").length ? " The undecided stay as typed." : "";
    return `${name}, with ${made}.${rest}`;
  }
  if (format === "corrected") return "The text of each best path, one a line.";
  const { summary, is_text } = settings.formats.find((each) => each.name === format);
  const cost = chosenThreshold();
  const readings = cost === undefined ? "all its readings" : `its readings within ${cost}`;
  return [
    `${summary[0].toUpperCase()}${summary.slice(1)}.`,
    is_text ? "" : `From every sentence, with ${readings}.`,
    has_lattices ? "" : "The review does not change it.",
  ].filter(Boolean).join(" ");
}

// Whatever changes the download may also have ended the cause of its error.
function refresh() {
  succeed("download");
  page.download.disabled = !offered;
  page.contents.textContent = offered ? contents() : "";
}

export function offer(input) {
  offered = input;
  refresh();
}

async function download() {
  const query = { ...offered.query, ...latticeQuery(), format: page.format.value };
  const response = await post("download", { ...query, changes: changes() });
  const { name, notes } = JSON.parse(response.headers.get("Download"));
  const href = URL.createObjectURL(await response.blob());
  element("a", { download: name, href }).click();
  URL.revokeObjectURL(href);
  succeed("download", notes);
}

for (const label of settings.purposes) {
  const formats = settings.formats.filter(({ purpose }) => purpose === label);
  const options = formats.map(({ name, summary }) => element("option", { title: summary }, name));
  page.format.append(element("optgroup", { label }, ...options));
}
page.format.value = "corrected";

page.workspace.addEventListener("input", refresh);
page.review.addEventListener("decide", refresh);
page.download.addEventListener("click", async () => {
  if (page.saving.ariaBusy === "true") return;
  page.saving.ariaBusy = true;
  await download().catch((error) => fail("download", error));
  page.saving.ariaBusy = false;
});
