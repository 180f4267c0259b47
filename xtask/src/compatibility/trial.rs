//! What the checks of one release share: its files, both commands, and today's runtime.

use std::fmt::Display;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};

use super::excuses;
use crate::release::Release;
use crate::workspace::{Workspace, build_program, output};

/// Options for Cargo. Nothing here is debugged or edited, and both settings cost time.
pub const QUICK_BUILD: [&str; 2] =
    ["--config=profile.dev.debug=false", "--config=build.incremental=false"];

/// One release, beside today's crates.
pub struct Trial<'a> {
    pub workspace: &'a Workspace,
    pub release: Release,
    /// The release's files.
    pub checkout: PathBuf,
    /// Cargo's folder for this release.
    pub target: PathBuf,
    pub released: Lrgen,
    pub today: Lrgen,
    /// Today's runtime, as a library for rustc.
    runtime: PathBuf,
}

impl<'a> Trial<'a> {
    pub fn new(workspace: &'a Workspace, release: Release) -> Result<Self> {
        let checkout = release.checkout(workspace)?;
        let target = workspace.scratch(&format!("compatibility/{}/target", release.0))?;
        let target_option = format!("--target-dir={}", target.display());
        let options = [&["--locked", "--package=lrgen-cli", &target_option], &QUICK_BUILD[..]];
        let released = build_program(&checkout, &options.concat())?;
        let runtime = target.join("liblrgen_runtime.rlib");
        let mut rustc = Command::new("rustc");
        rustc.args(["--edition=2024", "--crate-type=rlib", "--crate-name=lrgen_runtime", "-o"]);
        output(rustc.arg(&runtime).arg(workspace.root.join("lrgen-runtime/src/lib.rs")))?;
        Ok(Trial {
            workspace,
            release,
            checkout,
            target,
            released: Lrgen { name: "the released", program: released },
            today: Lrgen { name: "today's", program: workspace.lrgen("dev")? },
            runtime,
        })
    }

    /// An empty folder for one check.
    pub fn scratch(&self, name: &str) -> Result<PathBuf> {
        self.workspace.empty_scratch(&format!("compatibility/{}/{name}", self.release.0))
    }

    /// A file of the release, with its excused assertions switched off.
    pub fn read(&self, path: &str) -> Result<String> {
        let text = fs::read_to_string(self.checkout.join(path));
        Ok(excuses::apply(
            self.release,
            path,
            &text.with_context(|| format!("cannot read {path}"))?,
        ))
    }

    /// The path of a file in the checkout, as git names it.
    pub fn name_of(&self, file: &Path) -> String {
        file.strip_prefix(&self.checkout).unwrap_or(file).display().to_string()
    }

    /// Writes the release's `paths` under `folder`, with their excused assertions switched off.
    pub fn copy(&self, paths: &[&str], folder: &Path) -> Result<()> {
        self.release.extract(self.workspace, folder, paths)?;
        for path in excuses::files(self.release).filter(|path| folder.join(path).exists()) {
            fs::write(folder.join(path), self.read(path)?)?;
        }
        Ok(())
    }

    /// Compiles `folder/main.rs` against today's runtime, and gives what the program prints.
    /// `include_parser!` finds its modules in the same folder.
    pub fn compile_and_run(&self, folder: &Path, options: &[&str]) -> Result<String> {
        let mut rustc = Command::new("rustc");
        rustc.current_dir(folder).env("OUT_DIR", folder).args(options);
        rustc.args(["main.rs", "--edition=2024", "--cap-lints=allow", "-Cstrip=debuginfo"]);
        succeed(rustc.arg(format!("--extern=lrgen_runtime={}", self.runtime.display())))?;
        succeed(&mut Command::new(folder.join("main")))
    }
}

/// An `lrgen` command.
pub struct Lrgen {
    /// Which one, for messages.
    pub name: &'static str,
    pub program: PathBuf,
}

impl Lrgen {
    /// Writes the module for `grammar` into `folder`, under the name that a build script gives it.
    pub fn generate(&self, grammar: &Path, folder: &Path) -> Result<()> {
        let module = folder.join(grammar.file_name().unwrap_or_default()).with_extension("rs");
        succeed(Command::new(&self.program).arg("generate").arg(grammar).arg("-o").arg(module))?;
        Ok(())
    }
}

/// What a command prints, if it succeeds. A failure has both streams, since tests report on either.
pub fn succeed(command: &mut Command) -> Result<String> {
    let output = command.output().with_context(|| format!("cannot run {command:?}"))?;
    let [printed, errors] =
        [&output.stdout, &output.stderr].map(|bytes| String::from_utf8_lossy(bytes));
    ensure!(output.status.success(), "{}\n{}{errors}", output.status, failures_in(&printed));
    Ok(printed.into())
}

/// What tests printed, without their progress and the summaries of those that passed.
fn failures_in(printed: &str) -> String {
    let is_progress = |line: &&str| {
        line.chars().all(|character| character == '.')
            || line.starts_with("running ")
            || line.starts_with("test result: ok")
    };
    printed.lines().filter(|line| !is_progress(line)).flat_map(|line| [line, "\n"]).collect()
}

/// How many checks were made of a promise, and which failed.
#[derive(Default)]
pub struct Findings {
    pub checks: usize,
    pub breaks: Vec<String>,
}

impl Findings {
    pub fn record(&mut self, what: impl Display, result: Result<impl Sized>) {
        self.checks += 1;
        if let Err(error) = result {
            self.breaks.push(format!("{what}: {error:#}"));
        }
    }
}
