//! The man page and the shell completions, made from the flags themselves.

use clap::CommandFactory;
use clap_mangen::Man;
use gv::Diagnostic;

use crate::command_line::Cli;
use crate::output::Output;
use crate::status::Status;

pub fn completions(shell: clap_complete::Shell) -> Result<Status, Diagnostic> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "gv", &mut script);
    Output::stdout().save(&script).map(|()| Status::Success)
}

pub fn man_page() -> Result<Status, Diagnostic> {
    let mut page = Vec::new();
    write_man_page(&mut page).map_err(|error| Diagnostic::error(error.to_string()))?;
    Output::stdout().save(&page).map(|()| Status::Success)
}

/// One page, with a section for each command where clap would refer to a page of its own.
fn write_man_page(out: &mut dyn std::io::Write) -> std::io::Result<()> {
    let mut command = Cli::command();
    command.build();
    let page = Man::new(command.clone());
    page.render_title(out)?;
    page.render_name_section(out)?;
    page.render_synopsis_section(out)?;
    page.render_options_section(out)?;
    for subcommand in command.get_subcommands() {
        let page = Man::new(subcommand.clone());
        let mut text = Vec::new();
        page.render_description_section(&mut text)?;
        page.render_synopsis_section(&mut text)?;
        page.render_options_section(&mut text)?;
        writeln!(out, ".SH \"GV {}\"", subcommand.get_name().to_uppercase())?;
        for line in String::from_utf8_lossy(&text).lines() {
            writeln!(out, "{}", if line.starts_with(".SH") { ".PP" } else { line })?;
        }
    }
    page.render_extra_section(out)
}
