//! `lrgen sample`.

use std::io::Write;

use anyhow::Result;
use serde_json::json;

use crate::interpreter::{Interpreter, token_names};
use crate::options::{Format, Start, View};
use crate::output::{self, Output};
use crate::project::{self, Project};
use crate::sample::Sampler;
use crate::status::Status;

/// Print random sentences of the grammar
#[derive(Debug, clap::Args)]
#[command(after_help = "Example:\n  lrgen sample calc.lr --count 5 --seed 7")]
pub struct Arguments {
    #[command(flatten)]
    view: View,
    #[command(flatten)]
    start: Start,
    /// How many sentences
    #[arg(long, short = 'n', default_value_t = 10)]
    count: usize,
    /// The same seed gives the same sentences [default: a random one]
    #[arg(long)]
    seed: Option<u64>,
}

pub fn run(arguments: &Arguments, out: &mut Output) -> Result<Status> {
    let mut project = Project::open(&arguments.view.source)?;
    let Some((analysed, table)) = project.build() else {
        return project.fail(arguments.view.format, out);
    };
    let status = project.report();
    project::warn_of_conflicts(&analysed, &table);
    let start = project::entry(&analysed.grammar, &arguments.start)?;
    token_names::announce(&analysed.grammar);
    let interpreter = Interpreter::new(&analysed, &table);
    let mut sampler =
        Sampler::new(&interpreter, start, arguments.seed.unwrap_or_else(|| fastrand::u64(..)));
    for _ in 0..arguments.count {
        let sentence = match sampler.sentence() {
            Ok(sentence) => sentence,
            Err(reason) => {
                output::error(reason);
                return Ok(Status::Faulty);
            }
        };
        match arguments.view.format {
            Format::Text => out.write_all(&[&sentence[..], b"\n"].concat())?,
            Format::Json => {
                let mut fields = json!({ "sentence": String::from_utf8_lossy(&sentence) });
                if str::from_utf8(&sentence).is_err() {
                    fields["bytes"] = sentence.into();
                }
                out.json(&fields)?;
            }
        }
    }
    Ok(status)
}
