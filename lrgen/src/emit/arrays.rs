//! Writes arrays as `const` items.

use std::fmt::Write;

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::emitter::number;
use super::splice::{Line, Splices};
use crate::pack::{Array, PackedMatrix};

/// How many numbers stand on a line, where the array has no rows of its own.
pub const LINE_LENGTH: usize = 32;
/// Longer arrays are not for reading, and are written without spaces.
const READABLE_LENGTH: usize = 8_192;

/// Collects `const` items. Each method gives the expression that refers to what it added.
pub struct Arrays<'a> {
    splices: &'a mut Splices,
    pub items: TokenStream,
}

impl<'a> Arrays<'a> {
    pub fn new(splices: &'a mut Splices) -> Self {
        Arrays { splices, items: TokenStream::new() }
    }

    /// An array of the type `element`, with one of `elements` on each line.
    pub fn list(&mut self, name: &str, doc: &str, element: &str, elements: Vec<String>) -> Ident {
        let array_type = format!("[{element}; {}]", elements.len());
        self.constant(name, doc, &array_type, elements.into_iter().map(|line| line + ",").collect())
    }

    /// An array of integers.
    pub fn numbers(&mut self, name: &str, doc: &str, array: &Array, per_line: usize) -> Ident {
        let (length, bytes) = array.size();
        let separator = if length <= READABLE_LENGTH { ", " } else { "," };
        let row = |first: usize| {
            let mut row = String::new();
            for index in first..length.min(first + per_line) {
                write!(row, "{}{separator}", array.get(index)).expect("a string can be written to");
            }
            row.trim_end().into()
        };
        let rows = (0..length).step_by(per_line.max(1)).map(row).collect();
        self.constant(name, doc, &format!("[u{}; {length}]", 8 * bytes), rows)
    }

    /// An array of integers, as the runtime's `Cells`.
    pub fn cells(&mut self, name: &str, doc: &str, array: &Array) -> TokenStream {
        self.rows_of_cells(name, doc, array, LINE_LENGTH)
    }

    /// The arrays of the runtime's `Matrix`.
    pub fn matrix(&mut self, name: &str, doc: &str, matrix: &PackedMatrix) -> TokenStream {
        let part = |suffix| format!("{name}_{suffix}");
        match matrix {
            PackedMatrix::Dense { cells, width } => {
                let cells = self.rows_of_cells(name, doc, cells, *width);
                let width = number(*width);
                quote!(Matrix::Dense { cells: #cells, width: #width })
            }
            PackedMatrix::Overlaid { cells, starts } => {
                let doc = format!("{doc}\nThe rows overlap where no parse reads them.");
                let cells = self.cells(name, &doc, cells);
                let starts = self.cells(&part("STARTS"), "Where each row begins.", starts);
                quote!(Matrix::Overlaid { cells: #cells, starts: #starts })
            }
            PackedMatrix::Blocks { cells, blocks, rows, usual, width } => {
                let doc = format!(
                    "{doc}\nStored as shared blocks, in which 0 is the row's usual value and n + 1 is n."
                );
                let cells = self.cells(name, &doc, cells);
                let doc = "The blocks of each distinct row.";
                let blocks = self.rows_of_cells(&part("BLOCKS"), doc, blocks, *width);
                let rows = self.cells(&part("ROWS"), "The distinct row of each row.", rows);
                let usual = self.cells(&part("USUAL"), "The usual value of each row.", usual);
                let width = number(*width);
                quote!(Matrix::Blocks { cells: #cells, blocks: #blocks, rows: #rows, usual: #usual, width: #width })
            }
        }
    }

    fn rows_of_cells(&mut self, name: &str, doc: &str, array: &Array, width: usize) -> TokenStream {
        let variant = format_ident!("U{}", 8 * array.size().1);
        let name = self.numbers(name, doc, array, width);
        quote!(Cells::#variant(&#name))
    }

    fn constant(&mut self, name: &str, doc: &str, array_type: &str, rows: Vec<String>) -> Ident {
        let mut lines = vec![String::new()];
        lines.extend(doc.lines().map(|line| format!("/// {line}")));
        lines.push(format!("const {name}: {array_type} = ["));
        lines.extend(rows.into_iter().map(|row| format!("    {row}")));
        lines.push("];".into());
        let item = self.splices.block(lines.into_iter().map(Line::Indented).collect());
        // Any item that takes one line will do to hold the placeholder.
        self.items.extend(quote!(use #item;));
        format_ident!("{name}")
    }
}
