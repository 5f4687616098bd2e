//! Readers of our picture formats. What each shows is compared with our own PNG.

mod likeness;

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};

use super::Check;
use crate::shell;
use likeness::Picture;

pub const CHECKS: &[Check] = &[
    Check("ghostscript", |gv, folder| Desk { gv, folder }.compare(&["ps", "eps"], &ALL)),
    Check("poppler", |gv, folder| Desk { gv, folder }.compare(&["pdf"], &ALL)),
    // Older versions of rsvg-convert paint emoji black, so it is not given the other scripts.
    Check("rsvg", |gv, folder| Desk { gv, folder }.compare(&["svg", "svgz"], &ALL[..5])),
    Check("pixbuf", |gv, folder| Desk { gv, folder }.compare(&["gif", "jpg"], &ALL)),
    // FIG has no gradients, and fig2dev sets only Latin text.
    Check("fig2dev", |gv, folder| Desk { gv, folder }.compare(&["fig"], &ALL[..3])),
    // xdot sets text in its own way, so the graph has none.
    Check("xdot-painter", |gv, folder| Desk { gv, folder }.compare(&["xdot"], &["curves"])),
    Check("pages", |gv, folder| Desk { gv, folder }.pages()),
    Check("chinese", |gv, folder| Desk { gv, folder }.chinese()),
    Check("selectable", |gv, folder| Desk { gv, folder }.selectable()),
    Check("sheets", |gv, folder| Desk { gv, folder }.sheets()),
];

/// The graphs in `xtask/graphs/readers`.
const ALL: [&str; 6] = ["pens", "text", "turned", "paints", "images", "scripts"];

/// The greatest [`Picture::difference`] allowed: more where the reader sets text in its own fonts.
/// One missing word is over either.
fn tolerance(format: &str) -> f64 {
    if matches!(format, "pdf" | "gif" | "jpg") { 20.0 } else { 48.0 }
}

const GHOSTSCRIPT: &str = "gs -q -dSAFER -dBATCH -dNOPAUSE";
/// Painted at four times the size and shrunk, since Ghostscript thickens thin lines.
const TO_PNG: &str = "-sDEVICE=png16m -r576 -dDownScaleFactor=4";

struct Desk<'a> {
    gv: &'a Path,
    folder: &'a Path,
}

impl Desk<'_> {
    fn run(&self, line: &str) -> Result<String> {
        let mut words = line.split(' ');
        let mut command = Command::new(words.next().unwrap_or_default());
        shell::output(command.args(words).current_dir(self.folder))
    }

    /// Draws `name.gv` as `name.format`, with no margin and no warning.
    fn draw(&self, name: &str, format: &str, flags: &[&str]) -> Result<()> {
        let mut command = Command::new(self.gv);
        command
            .args([format!("{name}.gv"), format!("-o{name}.{format}")])
            .arg("-Gmargin=0")
            .args(flags);
        let output = command.current_dir(self.folder).output()?;
        let said = String::from_utf8_lossy(&output.stderr);
        ensure!(output.status.success() && said.is_empty(), "gv on {name}.gv: {said}");
        Ok(())
    }

    fn fetch(&self, name: &str) -> Result<()> {
        let source = shell::root().join(format!("xtask/graphs/readers/{name}.gv"));
        fs::copy(source, self.folder.join(format!("{name}.gv")))?;
        Ok(())
    }

    /// `name.gv` in `format`, as its reader shows it at 144 pixels to the inch.
    fn show(&self, name: &str, format: &str) -> Result<Picture> {
        let is_raster = matches!(format, "png" | "gif" | "jpg");
        self.draw(name, format, if is_raster { &["-Gdpi=144"] } else { &[] })?;
        let (file, shown) = (format!("{name}.{format}"), format!("{name}.{format}.png"));
        match format {
            "png" => return Picture::open(&self.folder.join(file)),
            "ps" => self.run(&format!("{GHOSTSCRIPT} {TO_PNG} -o {shown} {file}"))?,
            "eps" => self.run(&format!("{GHOSTSCRIPT} {TO_PNG} -dEPSCrop -o {shown} {file}"))?,
            "pdf" => self.run(&format!("pdftocairo -png -r 144 -singlefile {file} {file}"))?,
            "fig" => {
                self.run(&format!("fig2dev -L eps {file} {file}.eps"))?;
                self.run(&format!("{GHOSTSCRIPT} {TO_PNG} -dEPSCrop -o {shown} {file}.eps"))?
            }
            "xdot" => {
                // Debian's xdot is visible to Debian's Python only.
                let mut python = Command::new("/usr/bin/python3");
                python.arg(shell::root().join("xtask/python/call_xdot.py")).args([&file, &shown]);
                shell::output(python.current_dir(self.folder))?
            }
            "svg" | "svgz" => self.run(&format!("rsvg-convert -d 144 -p 144 -o {shown} {file}"))?,
            _ => {
                let Picture { width, height, .. } = self.show(name, "png")?;
                let size = format!("width='{width}' height='{height}'");
                let frame = format!(
                    "<svg xmlns='http://www.w3.org/2000/svg' {size}><image href='{file}' {size}/></svg>"
                );
                fs::write(self.folder.join("frame.svg"), frame)?;
                self.run(&format!("rsvg-convert -o {shown} frame.svg"))?
            }
        };
        Picture::open(&self.folder.join(shown))
    }

    /// Fails unless `formats` of `name` all look like its PNG, and unlike that of the same graph
    /// with `word` changed to `other`. The second shows that the comparison can fail.
    fn expect_likeness(
        &self,
        name: &str,
        formats: &[&str],
        change: Option<(&str, &str)>,
    ) -> Result<Vec<String>> {
        let ours = self.show(name, "png")?;
        let changed = change.map(|(word, other)| {
            let text = fs::read_to_string(self.folder.join(format!("{name}.gv")))?;
            fs::write(self.folder.join("changed.gv"), text.replace(word, other))?;
            self.show("changed", "png")
        });
        let changed = changed.transpose()?;
        let mut faults = Vec::new();
        for format in formats {
            let theirs = self.show(name, format)?;
            let difference =
                ours.difference(&theirs).with_context(|| format!("{name}.{format}"))?;
            println!("  {name}.{format} differs by {difference:.0}");
            if difference > tolerance(format) {
                faults.push(format!("{name}.{format} differs from our PNG by {difference:.0}"));
            }
            if let Some(changed) = &changed
                && changed.difference(&theirs)? <= tolerance(format)
            {
                faults.push(format!("{name}.{format} passes for another drawing too"));
            }
        }
        Ok(faults)
    }

    fn compare(&self, formats: &[&str], graphs: &[&str]) -> Result<()> {
        let badge = "digraph { bgcolor=transparent node [style=filled] a [fillcolor=orange] b [shape=box fillcolor=teal] a -> b }";
        fs::write(self.folder.join("badge.gv"), badge)?;
        ["png", "jpg", "gif", "svg"]
            .iter()
            .try_for_each(|format| self.draw("badge", format, &[]))?;
        let mut faults = Vec::new();
        for name in graphs {
            self.fetch(name)?;
            let change = (*name == "text").then_some(("darkred", "transparent"));
            faults.extend(self.expect_likeness(name, formats, change)?);
        }
        ensure!(faults.is_empty(), "{}", faults.join("; "));
        Ok(())
    }

    /// SVG's text is set by the reader, from the machine's fonts, so it vouches for the others.
    fn chinese(&self) -> Result<()> {
        let report = shell::root().join("cli/tests/reports/chinese-default-font.gv");
        let text = fs::read_to_string(report)?;
        fs::write(self.folder.join("chinese.gv"), &text)?;
        fs::write(self.folder.join("han.gv"), text.replace('🚚', ""))?;
        // Empty boxes would look the same whatever the characters were.
        let change = Some(("通知客户", "一二一二"));
        let mut faults = self.expect_likeness("han", &["svg"], change)?;
        faults.extend(self.expect_likeness("chinese", &["gif", "ps", "pdf"], change)?);
        ensure!(faults.is_empty(), "{}", faults.join("; "));
        self.expect_words(
            "chinese.pdf",
            &["订单流程", "开始", "检查库存", "通知客户", "缺货", "仓库", "🚚"],
        )
    }

    fn selectable(&self) -> Result<()> {
        let latin = ["Times (with) \\ 100% & <signs>", "café, naïve", "Courier bold"];
        let others = [
            "Ελληνικά",
            "русский",
            "Łódź, Plzeň",
            "日本語のかな",
            "한국어",
            "🎉",
            "العربية",
            "עברית",
        ];
        for (name, words) in [("text", &latin[..]), ("scripts", &others)] {
            self.fetch(name)?;
            self.draw(name, "pdf", &[])?;
            self.expect_words(&format!("{name}.pdf"), words)?;
        }
        self.fetch("pens")?;
        self.draw("pens", "pdf", &[])?;
        self.draw("pens", "ps", &[])?;
        self.run(&format!("{GHOSTSCRIPT} -sDEVICE=pdfwrite -o distilled.pdf pens.ps"))?;
        for file in ["pens.pdf", "distilled.pdf"] {
            self.expect_words(file, &["carry home", "kitchen"])?;
            let links = self.run(&format!("pdfinfo -url {file}"))?;
            ensure!(
                links.contains("https://example.org/shop?a=(1)"),
                "{file} has the links {links}"
            );
        }
        Ok(())
    }

    /// Every word of a drawing that `page` cuts up is on some sheet.
    fn sheets(&self) -> Result<()> {
        let graph = "digraph { page=\"2,2\" pagedir=TL ranksep=1.5 first -> second -> third }";
        fs::write(self.folder.join("tall.gv"), graph)?;
        self.draw("tall", "ps", &[])?;
        self.run(&format!("{GHOSTSCRIPT} -sDEVICE=pdfwrite -o tall.pdf tall.ps"))?;
        let text = self.run("pdftotext tall.pdf -")?;
        let pages: Vec<_> = text.split_terminator('\u{c}').map(str::trim).collect();
        ensure!(pages == ["first", "second", "third"], "the sheets say {pages:?}");
        Ok(())
    }

    /// Several graphs make one document, in which each has a page of its own size.
    fn pages(&self) -> Result<()> {
        let graphs =
            "digraph { first } digraph { bgcolor=gold size=\"5!\" second } graph { τρίτος }";
        fs::write(self.folder.join("three.gv"), graphs)?;
        self.draw("three", "pdf", &[])?;
        self.draw("three", "ps", &[])?;
        self.run(&format!("{GHOSTSCRIPT} -sDEVICE=pdfwrite -o distilled.pdf three.ps"))?;
        for file in ["three.pdf", "distilled.pdf"] {
            let text = self.run(&format!("pdftotext -enc UTF-8 {file} -"))?;
            let pages: Vec<_> = text.split_terminator('\u{c}').map(str::trim).collect();
            ensure!(pages == ["first", "second", "τρίτος"], "the pages of {file} say {pages:?}");
            let sizes = self.run(&format!("pdfinfo -f 2 -l 2 {file}"))?;
            ensure!(
                sizes.contains(" 360 x "),
                "the second page of {file} has another size:\n{sizes}"
            );
        }
        Ok(())
    }

    fn expect_words(&self, pdf: &str, words: &[&str]) -> Result<()> {
        let text = self.run(&format!("pdftotext -enc UTF-8 {pdf} -"))?;
        let missing: Vec<_> = words.iter().filter(|word| !text.contains(**word)).collect();
        ensure!(missing.is_empty(), "the text of {pdf} lacks {missing:?}:\n{text}");
        Ok(())
    }
}
