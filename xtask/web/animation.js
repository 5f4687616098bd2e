/** Plays what `gv animate` writes. The argument is the gv binary. */

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { launch } from "./chromium.js";

writeFileSync("1.gv", "digraph { a -> b -> c; a -> gone }");
writeFileSync("2.gv", "digraph { a -> b -> fresh -> c; b -> c }");
for (const output of ["film.svg", "film.gif"]) {
  execFileSync(process.argv[2], ["animate", "1.gv", "2.gv", "--hold=1", "--glide=1", "-o", output]);
}

/** How opaque each object is at `seconds`, and how far down it reaches. */
async function moment(page, seconds) {
  await page.evaluate((time) => {
    document.documentElement.pauseAnimations();
    document.documentElement.setCurrentTime(time);
    return new Promise((resolve) => requestAnimationFrame(resolve));
  }, seconds);
  await page.screenshot({ path: `at-${seconds}.png` });
  return page.evaluate(() =>
    Object.fromEntries([...document.querySelectorAll(".node, .edge")].map((group) => [
      group.querySelector("title").textContent,
      { opacity: Number(getComputedStyle(group).opacity), bottom: group.getBoundingClientRect().bottom },
    ])));
}

const browser = await launch();
try {
  const page = await browser.newPage({ viewport: { width: 400, height: 500 } });
  await page.goto(pathToFileURL("film.svg").href);
  const moments = [await moment(page, 0.5), await moment(page, 1.5), await moment(page, 2.5)];
  const opacities = (title) => moments.map((seen) => Math.round(seen[title].opacity * 10) / 10);
  assert.deepEqual(opacities("gone"), [1, 0.5, 0]);
  assert.deepEqual(opacities("fresh"), [0, 0.5, 1]);
  for (const title of ["c", "b->c"]) {
    const [first, middle, last] = moments.map((seen) => seen[title].bottom - seen.b.bottom);
    assert(last - first > 20 && Math.abs(middle - (first + last) / 2) < 3, `${title} glides: ${[first, middle, last]}`);
  }

  await page.goto(pathToFileURL("film.gif").href);
  const first = await page.screenshot();
  let hasMoved = false;
  for (let tries = 0; tries < 100 && !hasMoved; tries++) {
    await page.waitForTimeout(100);
    hasMoved = !first.equals(await page.screenshot());
  }
  assert(hasMoved, "the GIF plays");
} finally {
  await browser.close();
}
