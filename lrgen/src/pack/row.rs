//! One row of a matrix, before it is laid out.

use super::format::BLOCK;

const WORD: usize = u64::BITS as usize;

/// A row, described without writing out its runs.
#[derive(Default)]
pub struct Row<'a> {
    /// The value that fills much of it.
    pub usual: u32,
    /// The columns that hold it, as bits; the others hold zero. `None` means all columns.
    pub usual_columns: Option<&'a [u64]>,
    /// Columns and their values, which override the above. Of two for one column, the later wins.
    pub cells: Vec<(u32, u32)>,
}

impl Row<'_> {
    /// The columns of one block that hold the usual value, as bits.
    pub fn mask(&self, block: usize) -> u16 {
        let column = block * BLOCK;
        match self.usual_columns {
            None => u16::MAX,
            Some(words) if column / WORD < words.len() => {
                (words[column / WORD] >> (column % WORD)) as u16
            }
            Some(_) => 0,
        }
    }

    /// The value in each of `width` columns.
    pub fn written_out(&self, width: usize) -> Vec<u32> {
        let is_usual = |column: usize| self.mask(column / BLOCK) & (1 << (column % BLOCK)) != 0;
        let mut values: Vec<_> =
            (0..width).map(|column| if is_usual(column) { self.usual } else { 0 }).collect();
        for &(column, value) in &self.cells {
            values[column as usize] = value;
        }
        values
    }
}
