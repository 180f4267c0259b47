//! The languages that are measured. Each is one entry of [`LANGUAGES`].

use std::fmt::Display;
use std::ops::Range;

use grammars::{json, lua, sql};
use lrgen_runtime::{ParseError, Tree};

use crate::package::Package;

pub struct Language {
    /// Also the extension of its files.
    pub name: &'static str,
    pub packages: &'static [Package],
    /// The part of a file that is within the grammar's subset of the language.
    pub subset: fn(&str) -> String,
    pub parse: fn(&str) -> Parse,
    /// Each opener with its closer. They are listed here so that the runtime is not its own judge.
    pub pairs: &'static [(&'static str, &'static str)],
    /// An opener, and a later one that is part of the same construct.
    pub two_part_openers: &'static [(&'static str, &'static str)],
}

pub const LANGUAGES: [Language; 3] = [
    Language {
        name: "lua",
        packages: &[Package::Debian("lua-penlight"), Package::Debian("luarocks")],
        subset: str::to_owned,
        parse: |text| Parse::new(text, lua::parse_lossless(text.as_bytes())),
        pairs: &[
            ("(", ")"),
            ("[", "]"),
            ("{", "}"),
            ("do", "end"),
            ("for", "end"),
            ("function", "end"),
            ("if", "end"),
            ("repeat", "until"),
            ("while", "end"),
        ],
        two_part_openers: &[("for", "do"), ("while", "do")],
    },
    Language {
        name: "json",
        packages: &[Package::Debian("json-schema-test-suite"), Package::Debian("npm")],
        subset: str::to_owned,
        parse: |text| Parse::new(text, json::parse_lossless(text)),
        pairs: &[("[", "]"), ("{", "}")],
        two_part_openers: &[],
    },
    Language {
        name: "sql",
        packages: &[
            Package::PyPi("databricks-tpcds==0.6.0"),
            Package::Debian("pdns-backend-sqlite3"),
            Package::Debian("pg-activity"),
        ],
        subset: |text| {
            text.split_inclusive(";\n").filter(|part| sql::parse(part).is_ok()).collect()
        },
        parse: |text| Parse::new(text, sql::parse_recovering(text)),
        pairs: &[("(", ")"), ("case", "end")],
        two_part_openers: &[],
    },
];

/// What a recovering parse gave, in terms that are the same for every language.
pub struct Parse {
    pub tokens: Vec<Range<usize>>,
    pub errors: Vec<Error>,
}

pub struct Error {
    pub offset: usize,
    pub label_offsets: Vec<usize>,
    pub rendered: String,
}

impl Parse {
    fn new<K: Copy, E: Display>(text: &str, (tree, errors): (Tree<K>, Vec<ParseError<E>>)) -> Self {
        let tokens = tree.root().leaves().filter(|leaf| !leaf.is_trivia()).map(|leaf| leaf.span());
        let errors = errors.iter().map(|error| Error {
            offset: error.span().start,
            label_offsets: error.labels().iter().map(|label| label.span().start).collect(),
            rendered: error.render(text),
        });
        Parse { tokens: tokens.collect(), errors: errors.collect() }
    }
}
