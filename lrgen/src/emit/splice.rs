//! Puts text into the module without sending it through `syn` and `prettyplease`.
//!
//! For the user's Rust, that keeps its layout and comments, accepts syntax that `prettyplease`
//! cannot print, and lets each line say where it came from. For tables, it is many times faster.
//! A placeholder identifier stands in until the module is printed. Spliced text is not searched
//! again, so it cannot be taken for one.
//!
//! ```text
//! fn action1(__Hole4: __Hole5) {        fn action1(n: u8) { // calc.lr:3
//!     __Hole6;                    →         println!("{n}") // calc.lr:3
//! }                                     }
//! ```

use proc_macro2::{Ident, Span, TokenStream};

const PREFIX: &str = "__Hole";

enum Splice {
    /// Takes the placeholder's place. The origin goes in a comment at the end of the line.
    Inline { text: String, origin: Option<String> },
    /// Takes the place of the placeholder's whole line.
    Lines(Vec<Line>),
}

/// A line of spliced text.
pub enum Line {
    /// Indented like the placeholder.
    Indented(String),
    /// Copied as it is, because it continues a string.
    Verbatim(String),
}

/// The texts that placeholders stand for, by their numbers.
#[derive(Default)]
pub struct Splices(Vec<Splice>);

impl Splices {
    /// A placeholder for `text` within a line.
    pub fn inline(&mut self, text: String, origin: Option<String>) -> Ident {
        self.add(Splice::Inline { text, origin })
    }

    /// A placeholder whose whole line gives way to the lines of `text`.
    pub fn lines(&mut self, text: String) -> Ident {
        self.block(text.lines().map(|line| Line::Indented(line.into())).collect())
    }

    /// The same, for lines of which some must not be indented.
    pub fn block(&mut self, lines: Vec<Line>) -> Ident {
        self.add(Splice::Lines(lines))
    }

    fn add(&mut self, splice: Splice) -> Ident {
        self.0.push(splice);
        Ident::new(&format!("{PREFIX}{}", self.0.len() - 1), Span::call_site())
    }

    /// Lays `items` out, and appends them to `out` with every placeholder replaced.
    pub fn print(&self, items: TokenStream, out: &mut String) {
        let file = syn::parse2(items).expect("the module's own structure is valid Rust");
        for line in prettyplease::unparse(&file).lines() {
            self.print_line(line, out);
        }
    }

    fn print_line(&self, line: &str, out: &mut String) {
        let line_start = out.len();
        let mut origins: Vec<&str> = Vec::new();
        let mut rest = line;
        while let Some((before, after)) = rest.split_once(PREFIX) {
            let digits = after.bytes().take_while(u8::is_ascii_digit).count();
            out.push_str(before);
            rest = &after[digits..];
            let number: usize = after[..digits].parse().expect("only placeholders have the prefix");
            match &self.0[number] {
                Splice::Inline { text, origin } => {
                    out.push_str(text);
                    origins.extend(origin.as_deref().filter(|origin| !origins.contains(origin)));
                }
                Splice::Lines(lines) => {
                    out.truncate(line_start);
                    return print_block(lines, &line[..line.len() - line.trim_start().len()], out);
                }
            }
        }
        out.push_str(rest);
        if !origins.is_empty() {
            out.push_str(" // ");
            out.push_str(&origins.join(", "));
        }
        out.push('\n');
    }
}

fn print_block(lines: &[Line], indent: &str, out: &mut String) {
    for line in lines {
        match line {
            Line::Indented(text) if !text.is_empty() => out.extend([indent, text]),
            Line::Indented(text) | Line::Verbatim(text) => out.push_str(text),
        }
        out.push('\n');
    }
}
