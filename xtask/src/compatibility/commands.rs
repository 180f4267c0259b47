//! A call of the released command does the same with today's: the same exit status and the same
//! JSON. Text for people is not compared.

use std::env;
use std::fs;
use std::path::PathBuf;
use std::process::{Command, Output};

use anyhow::{Context, Result, anyhow, ensure};
use serde_json::Value;

use super::json::{Fields, ensure_kept};
use super::trial::{Findings, Lrgen, Trial};
use super::{help, pages};
use crate::workspace::{files_under, output, write_files};

/// Calls on each grammar that is known to be sound, as `g.lr`. The lines of `in.txt` are its
/// sentences, whole and damaged.
const CALLS_ON_EVERY_GRAMMAR: &str = "\
lrgen check g.lr -f json
lrgen sets g.lr -f json
lrgen states g.lr -f json
lrgen table g.lr -f json -a lr0
lrgen table g.lr -f json -a slr
lrgen table g.lr -f json -a lalr
lrgen table g.lr -f json -a ielr
lrgen table g.lr -f json -a lr1
lrgen generate g.lr -f json
lrgen parse g.lr in.txt --lines -f json --show tokens
lrgen parse g.lr in.txt --lines -f json --show tree
lrgen parse g.lr in.txt --lines -f json --show trace
lrgen parse g.lr in.txt --lines -f json --show derivation
lrgen parse g.lr in.txt --lines -f json --show tree --recover
lrgen parse g.lr in.txt --lines -f json --show trace --recover";

/// Calls on the calculator's grammar: what the pages do not show, and calls that must fail.
const CALLS_ON_THE_CALCULATOR: &str = "\
lrgen --version
lrgen completions bash
lrgen states g.lr -f dot -a LALR
lrgen table g.lr --width 40
lrgen sample g.lr -n 3 --seed 7 --start Expr -f json
lrgen generate g.lr -o g.rs && test -s g.rs
lrgen generate g.lr --output g.rs --check -f json
lrgen generate g.lr -o missing.rs --check -f json
lrgen report g.lr -o g.html --input in.txt --start Expr && test -s g.html
echo '1 + 2' | lrgen parse g.lr --start Expr
echo '1 + +' | lrgen parse g.lr
echo '1 + +' | lrgen parse g.lr --recover
echo '%% s: s \"a\" | \"b\";' > y.y && lrgen import y.y -o y.lr && lrgen table y.lr -f json
echo 'pub A = Missing;' > broken.lr && lrgen check broken.lr -f json
lrgen table broken.lr -f json
lrgen generate broken.lr
lrgen
lrgen check
lrgen check missing.lr
lrgen check g.lr --algorithm none
lrgen generate g.lr --check
lrgen parse g.lr missing.txt
lrgen parse g.lr --start Missing";

pub fn check(trial: &Trial) -> Result<Findings> {
    let mut comparison = Comparison {
        released: Side::new(&trial.released, trial.scratch("commands/released")?),
        today: Side::new(&trial.today, trial.scratch("commands/today")?),
        findings: Findings::default(),
    };
    comparison.options("lrgen")?;
    for page in pages::read(trial)? {
        for block in &page.blocks {
            if let Some(name) = block.file_name() {
                comparison.write(name, &block.text)?;
            }
            for (line, _) in block.commands().filter(|(line, _)| line.contains("lrgen ")) {
                comparison.call(&format!("{}:{}", page.name, block.line), line)?;
            }
        }
    }
    let mut grammars = files_under(&trial.checkout.join("grammars/textbook"), "lr")?;
    grammars.push(trial.checkout.join("example-calc/calc.lr"));
    for grammar in &grammars {
        comparison.write("g.lr", &fs::read_to_string(grammar)?)?;
        comparison.write("in.txt", &comparison.inputs()?)?;
        for line in CALLS_ON_EVERY_GRAMMAR.lines() {
            comparison.call(&trial.name_of(grammar), line)?;
        }
    }
    // The calculator came last, so it is still `g.lr`.
    for line in CALLS_ON_THE_CALCULATOR.lines() {
        comparison.call("example-calc/calc.lr", line)?;
    }
    Ok(comparison.finish())
}

/// One command, in a folder of its own.
struct Side<'a> {
    lrgen: &'a Lrgen,
    folder: PathBuf,
    fields: Fields,
}

impl<'a> Side<'a> {
    fn new(lrgen: &'a Lrgen, folder: PathBuf) -> Self {
        Side { lrgen, folder, fields: Fields::default() }
    }

    /// A shell that runs `line`, where `lrgen` is this side's command.
    fn shell(&self, line: &str) -> Result<Command> {
        let own = self.lrgen.program.parent().context("the command is in no folder")?;
        let others = env::var_os("PATH").unwrap_or_default();
        let path = env::join_paths([own.into()].into_iter().chain(env::split_paths(&others)))?;
        let mut shell = Command::new("sh");
        shell.args(["-c", line]).current_dir(&self.folder).env("PATH", path).env("NO_COLOR", "1");
        Ok(shell)
    }

    /// Runs `line`, and gives its lines of JSON too.
    fn run(&mut self, line: &str) -> Result<(Output, Vec<Value>)> {
        let output = self.shell(line)?.output()?;
        let printed = String::from_utf8_lossy(&output.stdout);
        let objects = printed.lines().filter_map(|text| serde_json::from_str(text).ok());
        let objects: Vec<_> = objects.filter(Value::is_object).collect();
        objects.iter().for_each(|object| self.fields.add(object, ""));
        Ok((output, objects))
    }
}

struct Comparison<'a> {
    released: Side<'a>,
    today: Side<'a>,
    findings: Findings,
}

impl Comparison<'_> {
    fn write(&self, name: &str, text: &str) -> Result<()> {
        write_files(&self.released.folder, &[(name, text)])?;
        write_files(&self.today.folder, &[(name, text)])
    }

    /// Runs `line` on both sides. `origin` says where the call or its grammar comes from.
    fn call(&mut self, origin: &str, line: &str) -> Result<()> {
        let (released, today) = (self.released.run(line)?, self.today.run(line)?);
        self.findings.record(format!("{origin}: `{line}`"), compare(line, released, today));
        Ok(())
    }

    /// Tries each option that the release's help lists for `command` and its subcommands. `--help`
    /// ends a call once the option before it has been accepted.
    fn options(&mut self, command: &str) -> Result<()> {
        let text = output(&mut self.released.shell(&format!("{command} -h"))?)?;
        for option in help::options(&text) {
            self.call("help", &format!("{command} {option} --help"))?;
        }
        help::subcommands(&text).try_for_each(|name| self.options(&format!("{command} {name}")))
    }

    /// Sentences of `g.lr`, one a line. Each is also given cut short, and with a stray character.
    fn inputs(&self) -> Result<String> {
        let sample = "lrgen sample g.lr --count 4 --seed 1 --format json";
        let mut inputs = String::new();
        for line in output(&mut self.released.shell(sample)?)?.lines() {
            let sample: Value = serde_json::from_str(line)?;
            let sentence = sample["sentence"].as_str().context("a sample has no sentence")?;
            let words: Vec<_> = sentence.split_whitespace().collect();
            let (head, tail) = words.split_at(words.len() / 2);
            let (head, tail) = (head.join(" "), tail.join(" "));
            inputs += &format!("{head} {tail}\n{head}\n{tail}\n{head} @ {tail}\n");
        }
        Ok(inputs)
    }

    fn finish(mut self) -> Findings {
        for field in self.released.fields.0.difference(&self.today.fields.0) {
            self.findings.record("JSON", Err::<(), _>(anyhow!("no call gives `{field}` any more")));
        }
        self.findings
    }
}

fn compare(line: &str, released: (Output, Vec<Value>), today: (Output, Vec<Value>)) -> Result<()> {
    let ((was, released), (is, today)) = (released, today);
    let errors = String::from_utf8_lossy(&is.stderr);
    ensure!(was.status == is.status, "it gave {}, and gives {}\n{errors}", was.status, is.status);
    ensure!(released.len() == today.len(), "the number of lines of JSON has changed");
    for (released, today) in released.iter().zip(&today) {
        // A better repair changes all that follows from it.
        if line.contains("--recover") && released["ok"] == false {
            ensure!(today["ok"] == false, "a faulty input is accepted");
        } else {
            ensure_kept(released, today, "")?;
        }
    }
    Ok(())
}
