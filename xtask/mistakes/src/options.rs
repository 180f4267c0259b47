//! The command line.

use anyhow::{Context, Result, bail};

use crate::language::LANGUAGES;
use crate::mistake::KINDS;

/// The name of the row with two mistakes in each file.
pub const TWO: &str = "two";

const USAGE: &str = "\
usage: cargo xtask bench mistakes [LANGUAGE...] [KIND...] [OPTION N]...

options:
  --cases N       mistakes of each kind in each language (500)
  --seed N        another draw of them (1)
  --cascades N    print N cases with too many or too few errors, the worst first
  --misplaced N   print N cases whose errors are not placed
  --unnamed N     print N lost closers whose opener is not named
  --random N      print N cases of any outcome";

#[derive(Default)]
pub struct Options {
    pub languages: Vec<&'static str>,
    pub kinds: Vec<&'static str>,
    pub cases: usize,
    pub seed: usize,
    pub cascades: usize,
    pub misplaced: usize,
    pub unnamed: usize,
    pub random: usize,
}

impl Options {
    pub fn parse(mut arguments: impl Iterator<Item = String>) -> Result<Options> {
        let languages = LANGUAGES.map(|language| language.name).to_vec();
        let kinds: Vec<_> = KINDS.iter().map(|kind| kind.0).chain([TWO]).collect();
        let mut options = Options { cases: 500, seed: 1, ..Options::default() };
        while let Some(argument) = arguments.next() {
            if let Some(language) = languages.iter().find(|&&name| name == argument) {
                options.languages.push(language);
            } else if let Some(kind) = kinds.iter().find(|&&name| name == argument) {
                options.kinds.push(kind);
            } else if let Some(number) = options.number(&argument) {
                let given = arguments.next().and_then(|given| given.parse().ok());
                *number = given.with_context(|| format!("{argument} needs a number"))?;
            } else {
                let (languages, kinds) = (languages.join(", "), kinds.join(", "));
                bail!("unknown `{argument}`\n\n{USAGE}\n\nlanguages: {languages}\nkinds: {kinds}");
            }
        }
        if options.languages.is_empty() {
            options.languages = languages;
        }
        if options.kinds.is_empty() {
            options.kinds = kinds;
        }
        Ok(options)
    }

    fn number(&mut self, option: &str) -> Option<&mut usize> {
        match option {
            "--cases" => Some(&mut self.cases),
            "--seed" => Some(&mut self.seed),
            "--cascades" => Some(&mut self.cascades),
            "--misplaced" => Some(&mut self.misplaced),
            "--unnamed" => Some(&mut self.unnamed),
            "--random" => Some(&mut self.random),
            _ => None,
        }
    }
}
