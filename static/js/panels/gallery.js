/** The gallery: the examples, the graphs that were worked on in this browser, and those of networkx. */

import { element, iconButton } from "../dom.js";
import { messageOf, sizeOf } from "../words.js";
import { card } from "./cards.js";
import { openDialog, section } from "./dialog.js";
import { generatorControls } from "./generators.js";

/** @import {Saved} from "../document/storage.js" */
/** @import {Opener} from "../opener.js" */

/** @type {Intl.DateTimeFormatOptions} */
const TIME = { month: "short", day: "numeric", hour: "numeric", minute: "2-digit" };

/** @param {Opener} opener */
export async function showGallery(opener) {
  const problem = element("p", { class: "problem", role: "alert" });
  const examples = await opener.examples().catch((error) => {
    problem.textContent = `The examples could not be loaded (${messageOf(error)}).`;
    return [];
  });
  const cards = examples.map((example) =>
    card({ ...example, detail: example.about }, () => opener.openExample(example)),
  );
  const generators = await generatorControls(opener).catch((error) => [
    `They could not be loaded (${messageOf(error)}).`,
  ]);
  const recent = opener.recent();
  const yours = recent.map((saved) => recentCard(opener, saved));
  const sections = [
    section("Examples", element("ul", { class: "cards" }, ...cards), problem),
    recent.length > 0 && section("Your recent graphs", element("ul", { class: "cards" }, ...yours)),
  ];
  if (recent.some(({ edited }) => edited)) sections.reverse();
  openDialog("Gallery", [...sections, section("From networkx", ...generators)], "wide");
}

/** @param {Opener} opener @param {Saved} saved */
function recentCard(opener, saved) {
  const { document } = saved;
  const title = document.name ?? "Untitled sketch";
  const time = new Date(saved.saved).toLocaleString(undefined, TIME);
  const item = card(
    { title, document, detail: `${sizeOf(document)}\n${saved.edited ? "Edited" : "Opened"} ${time}` },
    () => opener.resume(saved),
  );
  const forget = () => {
    if (saved.edited && !confirm(`Delete “${title}” from this browser?`)) return;
    opener.forget(saved);
    item.remove();
  };
  item.append(iconButton("trash", `Delete ${title}`, forget, "remove"));
  return item;
}
