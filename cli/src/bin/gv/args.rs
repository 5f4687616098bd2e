//! The command line.

use std::convert::Infallible;
use std::ffi::OsString;
use std::path::{Path, PathBuf};

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{ArgAction, Args, CommandFactory, FromArgMatches, Parser};
use gv::{Effort, Limit, Options, Target};

use crate::Status;
use crate::check::CheckArgs;
use crate::dg::{self, DgArgs};
use crate::draw::NamedFormat;
use crate::link::LinkArgs;
use crate::stable::StableArgs;

const EXAMPLES: &str = "Examples:
  gv graph.gv -o graph.svg                 Draw one file
  gv -Tpng -O *.gv                         Draw many, each beside its source
  gv -Tpng -o g.png -Tcmapx -o g.map g.gv  Lay out once, and write two files
  gv link ~/.local/bin                     Stand in for dot";

/// Draws graphs written in DOT. It takes the flags of Graphviz's dot.
#[derive(Debug, Parser)]
#[command(name = "gv", version, after_help = EXAMPLES)]
#[command(args_conflicts_with_subcommands = true, args_override_self = true)]
#[command(disable_version_flag = true, disable_help_subcommand = true)]
pub struct Cli {
    #[command(subcommand)]
    pub subcommand: Option<Subcommand>,
    #[command(flatten)]
    pub draw: DrawArgs,
}

#[derive(Debug, clap::Subcommand)]
pub enum Subcommand {
    /// Report the mistakes in DOT files, and draw nothing
    Check(CheckArgs),
    /// Show a DOT file in the browser, and follow each save with little movement
    Watch(crate::watch::WatchArgs),
    /// Make one moving SVG or GIF from versions of a graph
    Animate(crate::animate::AnimateArgs),
    /// Lay out incrementally: answer incrface commands on standard input
    Dg(DgArgs),
    /// Make a link named dot, for programs that run Graphviz
    Link(LinkArgs),
    /// Print a completion script for a shell
    Completions { shell: clap_complete::Shell },
    /// Print the man page
    Man,
}

#[derive(Debug, Args)]
pub struct DrawArgs {
    /// DOT files; with none, or for -, standard input
    #[arg(value_name = "FILE")]
    pub inputs: Vec<PathBuf>,
    /// Output format: svg, png, pdf, json and more [default: by the extension of -o, else dot]
    #[arg(short = 'T', value_name = "FORMAT")]
    pub formats: Vec<NamedFormat>,
    /// Output file; the first -o goes with the first -T, and so on [default: standard output]
    #[arg(short = 'o', value_name = "FILE", allow_hyphen_values = true)]
    pub outputs: Vec<PathBuf>,
    /// Write each drawing beside its input, as FILE.FORMAT
    #[arg(short = 'O')]
    pub beside_input: bool,
    /// Layout engine; any but dot gets a warning and a layered drawing
    #[arg(short = 'K', value_name = "ENGINE")]
    pub engine: Option<String>,
    /// Keep the file's own positions: -n those of nodes, -n2 those of edges too
    #[arg(short = 'n', value_name = "1|2", num_args = 0..=1, require_equals = true)]
    #[arg(default_missing_value = "1")]
    pub keep: Option<u8>,
    /// Units to the inch in the positions that -n reads, as in -s96 [default: 72]
    #[arg(short = 's', value_name = "SCALE", num_args = 0..=1, require_equals = true)]
    #[arg(default_missing_value = "72", value_parser = scale)]
    pub scale: Option<f64>,
    /// Make y run downward in the coordinates written and read
    #[arg(short = 'y')]
    pub y_down: bool,
    /// Show no warnings and no progress
    #[arg(short = 'q', value_name = "LEVEL", num_args = 0..=1, require_equals = true)]
    #[arg(default_missing_value = "1")]
    pub quiet: Option<u8>,
    /// Show the time that each phase takes
    #[arg(short = 'v')]
    pub verbose: bool,
    #[command(flatten)]
    pub graph: GraphArgs,
    #[command(flatten)]
    pub stable: StableArgs,
    /// Print the version to standard error, as dot does
    #[arg(short = 'V')]
    pub short_version: bool,
    /// Print the version
    #[arg(long)]
    pub version: bool,
    /// dot's PostScript libraries, which get a warning.
    #[arg(short = 'l', hide = true)]
    pub libraries: Vec<OsString>,
    /// neato's pruning of leaves, which dot ignores too.
    #[arg(short = 'x', hide = true)]
    _reduce: bool,
    /// dot's plugin set-up, which install scripts run.
    #[arg(short = 'c', hide = true)]
    pub configure: bool,
    #[arg(short = '?', hide = true, action = ArgAction::Help)]
    _help: Option<bool>,
}

/// The flags of every command that reads DOT.
#[derive(Debug, Args)]
pub struct GraphArgs {
    /// Set a graph attribute
    #[arg(short = 'G', value_name = "NAME=VALUE", value_parser = assignment)]
    graph_defaults: Vec<(String, String)>,
    /// Set a default node attribute
    #[arg(short = 'N', value_name = "NAME=VALUE", value_parser = assignment)]
    node_defaults: Vec<(String, String)>,
    /// Set a default edge attribute
    #[arg(short = 'E', value_name = "NAME=VALUE", value_parser = assignment)]
    edge_defaults: Vec<(String, String)>,
    /// Set an attribute for the graph, its nodes and its edges
    #[arg(short = 'A', value_name = "NAME=VALUE", value_parser = assignment)]
    shared_defaults: Vec<(String, String)>,
    /// Trade time for fewer crossings
    #[arg(long, default_value = "normal", value_parser = effort())]
    effort: Effort,
    #[command(flatten)]
    pub limits: LimitArgs,
}

#[derive(Debug, Args)]
pub struct LimitArgs {
    /// For other people's graphs: read no file that they name, drop script links, tighten limits
    #[arg(long)]
    untrusted: bool,
    /// Raise or lower a limit, as in --limit edges=5000000
    #[arg(long = "limit", value_name = "NAME=N", value_parser = limit)]
    limits: Vec<(Limit, u64)>,
}

impl GraphArgs {
    pub fn options(&self) -> Options {
        let mut options = self.limits.options().with_effort(self.effort);
        for (target, defaults) in [
            (Target::Graph, &self.graph_defaults),
            (Target::Node, &self.node_defaults),
            (Target::Edge, &self.edge_defaults),
        ] {
            for (name, value) in self.shared_defaults.iter().chain(defaults) {
                options = options.with_default(target, name, value);
            }
        }
        options
    }
}

impl LimitArgs {
    pub fn options(&self) -> Options {
        let options = Options::default().with_untrusted(self.untrusted);
        self.limits.iter().fold(options, |options, &(limit, most)| options.with_limit(limit, most))
    }
}

fn assignment(text: &str) -> Result<(String, String), Infallible> {
    let (name, value) = text.split_once('=').unwrap_or((text, "true"));
    Ok((name.to_owned(), value.to_owned()))
}

fn effort() -> impl TypedValueParser<Value = Effort> {
    PossibleValuesParser::new(["fast", "normal", "best"]).map(|name| match name.as_str() {
        "fast" => Effort::Fast,
        "best" => Effort::Best,
        _ => Effort::Normal,
    })
}

fn limit(text: &str) -> Result<(Limit, u64), String> {
    let (name, most) = text.split_once('=').unwrap_or((text, ""));
    let limit = name.parse::<Limit>().map_err(|unknown| unknown.to_string())?;
    let most = most.parse().map_err(|_| format!("write `{limit}=N`, with a whole number"))?;
    Ok((limit, most))
}

fn scale(text: &str) -> Result<f64, &'static str> {
    match text.parse() {
        Ok(0.0) => Ok(72.0),
        Ok(scale @ 1e-6..1e9) => Ok(scale),
        _ => Err("write a positive number, as in -s72"),
    }
}

pub struct Request {
    /// The name under which the binary was started, such as `gv` or `dot`.
    pub program: String,
    pub cli: Cli,
}

pub fn parse(mut words: impl Iterator<Item = OsString>) -> Result<Request, clap::Error> {
    let path = words.next().unwrap_or_default();
    let program = Path::new(&path).file_stem().unwrap_or_default().to_string_lossy().to_lowercase();
    let mut words: Vec<OsString> = words.collect();
    if program == "dg" {
        words.insert(0, "dg".into());
    }
    let command = Cli::command();
    let has_subcommand = words.first().is_some_and(|word| command.find_subcommand(word).is_some());
    if !has_subcommand {
        mark_attached_values(&mut words);
    } else if program == "dot" {
        // To dot's callers `check` or `watch` is a file's name, as it is after any flag.
        mark_attached_values(&mut words);
        words.insert(0, "--effort=normal".into());
    } else if words[0] == "dg" {
        dg::join_file_names(&mut words);
    }
    let matches = command.try_get_matches_from(std::iter::once(path).chain(words))?;
    Ok(Request { program, cli: Cli::from_arg_matches(&matches)? })
}

/// dot writes an optional value straight after its flag, as in `-n2`, where clap wants `-n=2`.
fn mark_attached_values(words: &mut [OsString]) {
    let mut is_value = false;
    for word in words.iter_mut().take_while(|word| *word != "--") {
        let text = word.to_str().unwrap_or_default();
        if std::mem::replace(&mut is_value, text == "-o") {
            continue;
        }
        match text.as_bytes() {
            [b'-', b'n' | b's' | b'q', b'0'..=b'9' | b'.', ..] => {
                *word = format!("{}={}", &text[..2], &text[2..]).into();
            }
            [b'-', b'v', b'0'..=b'9'] => *word = "-v".into(),
            _ => {}
        }
    }
}

/// Prints the help or the usage error. dot ends with 1 for a bad flag, where clap would with 2.
pub fn explain(usage: &clap::Error) -> Status {
    let unwritten = usage.print().is_err_and(|e| e.kind() != std::io::ErrorKind::BrokenPipe);
    if usage.use_stderr() || unwritten { Status::Failure } else { Status::Success }
}
