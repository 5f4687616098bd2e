/** Shows the server's reports in the viewer. */

import { complain, control, show } from "./viewer.js";

const file = control("file", HTMLElement);

/** @returns {void} */
function lose() {
  complain("gv watch has stopped. This page carries on if it starts again at the same address.");
}

control("afresh", HTMLButtonElement).addEventListener("click", () => fetch("/afresh", { method: "POST" }).catch(lose));

const reports = new EventSource("/events");
reports.addEventListener("error", lose);
reports.addEventListener("message", (event) => {
  /** @type {import("./viewer.js").Report & {file: string}} */
  const report = JSON.parse(event.data);
  file.textContent = report.file;
  document.title = `${report.file} · gv watch`;
  show(report);
});
