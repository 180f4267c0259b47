//! The options that several commands share. The doc comments of fields are the `--help` text.

use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueEnum, ValueHint};
use lrgen::Algorithm;

#[derive(Debug, Args)]
pub struct Source {
    /// The grammar file: .lr, or .y for yacc and Bison; - is standard input
    #[arg(value_hint = ValueHint::FilePath)]
    pub grammar: PathBuf,
    /// How to build the table [default: the grammar's %algorithm, or auto]
    #[arg(long, short, value_parser = algorithm(), ignore_case = true)]
    pub algorithm: Option<Algorithm>,
    /// The features that are enabled for #[cfg], with commas or spaces between them
    #[arg(long, value_name = "NAMES")]
    pub features: Vec<String>,
}

impl Source {
    /// Refuses an input to parse that would come from standard input when the grammar does too.
    pub fn check_input(&self, input: Option<&Path>) -> Result<()> {
        ensure!(
            named_file(Some(&self.grammar)).or(named_file(input)).is_some(),
            "the grammar and the input cannot both come from standard input; name a file for one"
        );
        Ok(())
    }
}

/// The file that an argument names. None or `-` means standard input or output.
pub fn named_file(argument: Option<&Path>) -> Option<&Path> {
    argument.filter(|path| *path != Path::new("-"))
}

fn algorithm() -> impl TypedValueParser<Value = Algorithm> {
    PossibleValuesParser::new(Algorithm::ALL.map(Algorithm::keyword)).map(|name| {
        let is_named = |known: &Algorithm| known.keyword().eq_ignore_ascii_case(&name);
        Algorithm::ALL.into_iter().find(is_named).unwrap_or_default()
    })
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub enum Format {
    #[default]
    Text,
    Json,
}

#[derive(Debug, Args)]
pub struct View {
    #[command(flatten)]
    pub source: Source,
    /// The form of the output
    #[arg(long, short, value_enum, default_value_t)]
    pub format: Format,
}

#[derive(Debug, Args)]
pub struct Start {
    /// The `pub` rule to start from [default: the first]
    #[arg(long = "start", value_name = "RULE")]
    pub rule: Option<String>,
}
