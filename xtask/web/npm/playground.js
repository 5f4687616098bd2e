/** Types into the playground, opened as a file. The argument is its folder. */

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { launch } from "../chromium.js";

const browser = await launch();
try {
  const page = await browser.newPage({ viewport: { width: 1200, height: 700 } });
  const [faults, requests] = [[], []];
  page.on("pageerror", (error) => faults.push(error));
  page.on("request", (request) => requests.push(request.url()));
  const node = (name) => page.locator(`g.node:not([data-leaving]):has(> title:text-is("${name}"))`);
  const still = () => page.waitForFunction(() => !document.querySelector(".graph > [transform], .graph > [opacity]"));
  const textX = (name) => node(name).locator("text").getAttribute("x");

  await page.goto(pathToFileURL(join(process.argv[2], "index.html")).href);
  await node("report").waitFor();
  const before = await textX("parse");
  await page.evaluate(() => {
    const observer = new MutationObserver(() => (window.hasGlided = true));
    observer.observe(document.querySelector("#sheet"), { subtree: true, attributeFilter: ["transform", "opacity"] });
  });

  // The letters are also the viewer's keys, which must not take them.
  await page.locator(".cm-line", { hasText: "optimise" }).click();
  await page.keyboard.press("End");
  await page.keyboard.type("\nemit -- fund", { delay: 20 });
  await page.locator(".cm-lintRange-error", { hasText: "--" }).waitFor();
  assert.match(await page.locator("#message").textContent(), /^line 12, column 8: /);
  assert.equal(await node("report").count(), 1);
  await page.screenshot({ path: "mistake.png" });

  for (let left = "- fund".length; left > 0; left--) await page.keyboard.press("Backspace");
  await page.keyboard.type("> fund; fund [shape=boxx]", { delay: 20 });
  await page.locator(".cm-lintRange-warning", { hasText: /^boxx$/ }).waitFor();
  await node("fund").waitFor();
  await still();
  assert(await page.locator("#message").isHidden());
  assert(await page.evaluate(() => window.hasGlided));
  assert.equal(await textX("parse"), before);
  assert.equal(await page.locator("#reach").inputValue(), "neighbours");
  await page.screenshot({ path: "typed.png" });

  await node("emit").click();
  const lights = await Promise.all(["fund", "read"].map((name) => node(name).getAttribute("data-light")));
  assert.deepEqual(lights.map((light) => light === "dim"), [false, true]);

  const [download] = await Promise.all([page.waitForEvent("download"), page.click("#download")]);
  assert.match(readFileSync(await download.path(), "utf8"), /<title>fund<\/title>/);

  await page.selectOption("#engine", "circo");
  await page.waitForFunction((x) => document.querySelectorAll("g.node text")[1].getAttribute("x") !== x, before);
  await page.reload();
  await node("fund").waitFor();

  assert.deepEqual(faults, []);
  assert.deepEqual(requests.filter((url) => !/^(file|blob|data):/.test(url)), []);
} finally {
  await browser.close();
}
