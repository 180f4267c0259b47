//! Prints the table of shares, and cases to read.

use std::cmp::Reverse;

use fastrand::Rng;

use crate::options::{Options, TWO};
use crate::row::{Judged, Row};

const LEGEND: &str = "\
valid: mutants that still parse, which are left out. exact: one error for each mistake.
placed: the first error shows a line within two of the mistake, or a lost closer's opener;
for `two`, each mistake has its own error. named: a label is on the very opener.";

/// Each row with the name of its kind.
pub type Rows<'a> = [(&'a str, Row<'a>)];

pub fn print_table(language: &str, rows: &Rows) {
    println!("{language:<12} cases  valid   exact  at most 3  worst  placed   named");
    let single = || rows.iter().filter(|(kind, _)| *kind != TWO);
    single().for_each(|row| print_line(row.0, &[&row.1]));
    if single().count() > 1 {
        print_line("all of these", &Vec::from_iter(single().map(|(_, row)| row)));
    }
    rows.iter().filter(|(kind, _)| *kind == TWO).for_each(|row| print_line(row.0, &[&row.1]));
    println!();
}

pub fn print_legend() {
    println!("{LEGEND}");
}

fn print_line(kind: &str, rows: &[&Row]) {
    let cases: Vec<_> = rows.iter().flat_map(|row| &row.cases).collect();
    let share = |holds: fn(&Judged) -> bool| {
        let count = cases.iter().filter(|judged| holds(judged)).count();
        format!("{:.1}%", 100.0 * count as f64 / cases.len().max(1) as f64)
    };
    let line = format!(
        "{kind:<12} {:5} {:6} {:>7} {:>10} {:6} {:>7} {:>7}",
        cases.len(),
        rows.iter().map(|row| row.still_valid).sum::<usize>(),
        share(|judged| judged.case.has_one_error_each()),
        share(|judged| judged.case.errors.len() <= 3),
        cases.iter().map(|judged| judged.case.errors.len()).max().unwrap_or(0),
        share(|judged| judged.is_placed),
        if kind == "closer" { share(|judged| judged.case.names_opener()) } else { String::new() },
    );
    println!("{}", line.trim_end());
}

/// Prints as many cases of each outcome as `options` ask for.
pub fn print_cases(rows: &Rows, options: &Options) {
    let mut cases = Vec::new();
    for (kind, row) in rows {
        cases.extend(row.cases.iter().map(|judged| (*kind, judged)));
    }
    Rng::with_seed(options.seed as u64).shuffle(&mut cases);
    let print = |cases: &[(&str, &Judged)], count, holds: fn(&str, &Judged) -> bool| {
        for (kind, judged) in cases.iter().filter(|case| holds(case.0, case.1)).take(count) {
            println!("=== {kind} {}", judged.case);
        }
    };
    print(&cases, options.random, |_, _| true);
    print(&cases, options.misplaced, |_, judged| !judged.is_placed);
    print(&cases, options.unnamed, |kind, judged| kind == "closer" && !judged.case.names_opener());
    cases.sort_by_key(|(_, judged)| Reverse(judged.case.errors.len()));
    print(&cases, options.cascades, |_, judged| !judged.case.has_one_error_each());
}
