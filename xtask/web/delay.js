/** Measures how long an edit to a large graph takes to show in `gv watch`. The argument is the gv binary. */

import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { launch } from "./chromium.js";

const NODES = 1000;
const EDITS = 9;
const file = join(mkdtempSync(join(tmpdir(), "gv-")), "graph.gv");

/** A tree in which every third node has a second parent, and a new leaf for each edit. */
function save(edits) {
  const lines = [];
  for (let n = 1; n < NODES; n++) {
    lines.push(`n${Math.floor((n - 1) / 3)} -> n${n}`);
    if (n % 3 === 0 && n > 20) lines.push(`n${Math.floor(n / 3) - 1 - (n % 5)} -> n${n}`);
  }
  for (let edit = 1; edit <= edits; edit++) lines.push(`n${NODES - 61 * edit} -> new${edit}`);
  writeFileSync(file, `digraph {\n${lines.join("\n")}\n}\n`);
}

const median = (values) => values.sort((a, b) => a - b)[values.length >> 1].toFixed(0);

save(0);
const browser = await launch();
const server = spawn(process.argv[2], ["watch", file, "--port=0"], { stdio: ["ignore", "pipe", "ignore"] });
try {
  const [address] = await once(createInterface(server.stdout), "line");
  const page = await browser.newPage({ viewport: { width: 1000, height: 700 } });
  // From a report's arrival to the end of the first frame that shows it.
  await page.addInitScript(`{
    const listen = EventSource.prototype.addEventListener;
    EventSource.prototype.addEventListener = function (type, listener) {
      listen.call(this, type, (event) => {
        const start = performance.now();
        listener(event);
        requestAnimationFrame(() => setTimeout(() => console.log(performance.now() - start)));
      });
    };
  }`);
  await Promise.all([page.waitForEvent("console"), page.goto(address)]);
  const [inPage, inServer] = [[], []];
  for (let edit = 1; edit <= EDITS; edit++) {
    await page.waitForTimeout(2000);
    const [message] = await Promise.all([page.waitForEvent("console"), save(edit)]);
    inPage.push(Number(message.text()));
    inServer.push(Number((await page.innerText("#figures")).match(/([\d.]+) ms/)[1]));
  }
  console.log(`median of ${EDITS} edits: layout ${median(inServer)} ms, page ${median(inPage)} ms`);
} finally {
  server.kill();
  await browser.close();
}
