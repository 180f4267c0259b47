//! Seeded random LALRPOP grammars: the parser that `lrgen import --adapter` leads to must give the
//! values, positions and errors of LALRPOP's own.

mod actions;
mod construct;
mod draft;
mod grammar;
mod header;
mod inputs;
mod package;
mod rules;

use std::collections::BTreeMap;
use std::ops::Range;

use anyhow::{Context, Result, bail, ensure};
use fastrand::Rng;

use super::{Extent, Verdict};
use crate::workspace::Workspace;
use construct::Construct;
use grammar::Grammar;
use header::Header;
use package::Package;

/// How many grammars are compiled in one crate.
const BATCH: usize = 20;
const INPUTS: usize = 300;
/// How many grammars of one seed LALRPOP may refuse, mostly for conflicts.
const ATTEMPTS: usize = 100;

/// From the warnings by which an import says that its parser may differ.
const KNOWN_DIFFERENCES: [&str; 2] = ["this position may move", "will run before that of"];

struct Case {
    seed: u64,
    grammar: Grammar,
    inputs: Vec<String>,
    /// Whether its import told the user of one of the [`KNOWN_DIFFERENCES`].
    is_warned_of: bool,
}

#[derive(Default)]
struct Tally {
    grammars: usize,
    accepted: usize,
    /// Those of the accepted inputs in which a `!` matched.
    recovered: usize,
    rejected: usize,
    /// The inputs whose results differ in what [`essence`] leaves out.
    other_details: usize,
    uses: BTreeMap<Construct, usize>,
    /// How many imports warned of a difference, and the seeds that then showed one.
    warned: usize,
    warned_and_different: Vec<u64>,
    failed_seeds: Vec<u64>,
}

impl Tally {
    fn fail(&mut self, seed: u64, reason: &str) {
        println!("  seed {seed}: {}", reason.trim().replace('\n', "\n    "));
        self.failed_seeds.push(seed);
    }
}

pub fn run(workspace: &Workspace, extent: Extent) -> Result<Verdict> {
    let seeds: Vec<_> = seeds(extent)?.collect();
    let (package, mut tally) = (Package::new(workspace)?, Tally::default());
    for batch in seeds.chunks(BATCH) {
        let mut cases = Vec::new();
        for &seed in batch {
            let case = case(&package, seed)?;
            match package.generate_ours(seed) {
                Ok(warnings) => {
                    let is_warned_of = KNOWN_DIFFERENCES.iter().any(|it| warnings.contains(it));
                    cases.push(Case { is_warned_of, ..case });
                }
                Err(error) => tally.fail(seed, &error.to_string()),
            }
        }
        let printed = run_those_that_compile(&package, &mut cases, &mut tally)?;
        let lines: Vec<_> = printed.lines().collect();
        ensure!(lines.len() == 2 * INPUTS * cases.len(), "the parsers printed too few results");
        for (case, results) in cases.iter().zip(lines.chunks(2 * INPUTS)) {
            compare(case, results, &mut tally);
        }
    }
    report(&tally, &package)
}

fn seeds(extent: Extent) -> Result<Range<u64>> {
    let Ok(range) = std::env::var("LRGEN_SEEDS") else {
        return Ok(if extent == Extent::Short { 0..20 } else { 0..300 });
    };
    let (start, end) = range.split_once("..").context("write it as `LRGEN_SEEDS=300..340`")?;
    Ok(start.parse()?..end.parse()?)
}

/// The first grammar of this `seed` that LALRPOP takes.
fn case(package: &Package, seed: u64) -> Result<Case> {
    let mut rng = Rng::with_seed(seed);
    for _ in 0..ATTEMPTS {
        let grammar = rules::grammar(Header::of_seed(seed), rng.fork());
        if package.generate_theirs(seed, &grammar)? {
            let inputs = inputs::inputs(&grammar, INPUTS, &mut rng);
            package.write_inputs(seed, &inputs)?;
            return Ok(Case { seed, grammar, inputs, is_warned_of: false });
        }
    }
    bail!("LALRPOP takes no grammar of seed {seed}")
}

/// A grammar that does not compile is a failure, which must not hide those of the others.
fn run_those_that_compile(
    package: &Package,
    cases: &mut Vec<Case>,
    tally: &mut Tally,
) -> Result<String> {
    loop {
        let error = match package.run(cases.iter().map(|case| (case.seed, &case.grammar))) {
            Ok(printed) => return Ok(printed),
            Err(error) => error,
        };
        let (messages, count) = (error.to_string(), cases.len());
        cases.retain(|Case { seed, .. }| {
            let names = [format!("/g{seed}/"), format!("/g{seed}.rs")];
            let first = messages.lines().find(|line| names.iter().any(|name| line.contains(name)));
            first.inspect(|line| tally.fail(*seed, line)).is_none()
        });
        if cases.len() == count {
            return Err(error);
        }
    }
}

/// `results` has LALRPOP's and then lrgen's for each input.
fn compare(case: &Case, results: &[&str], tally: &mut Tally) {
    let mut differences = Vec::new();
    for (input, &[theirs, ours]) in case.inputs.iter().zip(results.as_chunks().0) {
        if essence(theirs, &case.grammar) != essence(ours, &case.grammar) {
            differences.push((input, theirs, ours));
            continue;
        }
        tally.other_details += usize::from(theirs != ours);
        if theirs.starts_with("Ok") {
            tally.accepted += 1;
            tally.recovered += usize::from(theirs.contains("ErrorRecovery"));
        } else {
            tally.rejected += 1;
        }
    }
    let count = differences.len();
    tally.warned += usize::from(case.is_warned_of);
    if case.is_warned_of && count > 0 {
        return tally.warned_and_different.push(case.seed);
    }
    if let Some((input, theirs, ours)) = differences.iter().min_by_key(|(input, ..)| input.len()) {
        let reason =
            format!("{count} inputs differ: {input:?}\nLALRPOP: {theirs}\nlrgen:   {ours}");
        return tally.fail(case.seed, &reason);
    }
    tally.grammars += 1;
    for &construct in &case.grammar.constructs {
        *tally.uses.entry(construct).or_default() += 1;
    }
}

/// What must be equal. LALRPOP's lists of expected tokens depend on how its table merges states. Its
/// lexer's numbers for tokens depend on what conditions leave, and an adapter's are fixed.
fn essence(result: &str, grammar: &Grammar) -> String {
    use Construct::*;
    let result = without(result, "expected: [", "] }");
    let removes = [CfgAlternative, CfgRule, Equality, Matching]
        .iter()
        .any(|it| grammar.constructs.contains(it));
    if removes { without(&result, " Token(", ",") } else { result }
}

/// `text` without each stretch from `opener` to `closer`.
fn without(text: &str, opener: &str, closer: &str) -> String {
    let mut pieces = text.split(opener);
    let start = pieces.next().unwrap_or_default();
    let rest = pieces.map(|piece| piece.split_once(closer).map_or(piece, |(_, after)| after));
    [start].into_iter().chain(rest).collect()
}

fn report(tally: &Tally, package: &Package) -> Result<Verdict> {
    let Tally { grammars, accepted, recovered, rejected, other_details, uses, .. } = tally;
    let Tally { warned, warned_and_different, failed_seeds, .. } = tally;
    println!("  {grammars} grammars agree; so many of them use each construct:");
    for row in Construct::ALL.chunks(3) {
        let cell = |(construct, name): &(Construct, &str)| {
            format!("{:>5} {name:<29}", uses.get(construct).unwrap_or(&0))
        };
        println!("  {}", row.iter().map(cell).collect::<String>().trim_end());
    }
    println!("  {accepted} inputs give equal values, {recovered} of them through `!`");
    println!("  {rejected} give equal errors");
    println!(
        "  {other_details} of all these differ in a list of expected tokens or in a token's number"
    );
    println!("  {warned} imports warn of a difference; seeds {warned_and_different:?} show one");
    let folder = package.folder.display();
    ensure!(failed_seeds.is_empty(), "seeds {failed_seeds:?}, whose files are in {folder}");
    let unused = Construct::ALL.iter().filter(|(construct, _)| !uses.contains_key(construct));
    let unused: Vec<_> = unused.map(|(_, name)| *name).collect();
    ensure!(unused.is_empty(), "no grammar uses: {}", unused.join("; "));
    ensure!(warned * 5 <= *grammars, "too many imports are excused by a warning");
    let least = (accepted + rejected) / 5;
    ensure!(*accepted.min(rejected) > least && *recovered > 0, "the inputs are too one-sided");
    Ok(Verdict::Passed)
}
