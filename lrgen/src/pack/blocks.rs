//! Cuts rows into blocks of columns, and stores each distinct block and each distinct row once.

use lrgen_tables::collections::intern::Interner;

use super::format::BLOCK;
use super::row::Row;

/// The stored cells of one block: 0 for the row's usual value, and else one more than the value.
/// Rows that differ only in their usual value thus share their blocks.
type Block = [u32; BLOCK];

pub struct Blocks {
    pub distinct_blocks: Interner,
    /// Each as the numbers of its blocks.
    pub distinct_rows: Interner,
    /// The blocks in a row.
    width: usize,
    /// By [`Row::mask`], the number of the block that holds only the usual value and zero. Most
    /// blocks are such, and this finds them without hashing.
    by_mask: Box<[Option<u32>]>,
}

impl Blocks {
    /// For rows of `width` blocks.
    pub fn new(width: usize) -> Blocks {
        Blocks {
            distinct_blocks: Interner::default(),
            distinct_rows: Interner::default(),
            width,
            by_mask: vec![None; 1 << BLOCK].into(),
        }
    }

    /// Stores `row`, and gives the number of its distinct row.
    pub fn add(&mut self, row: &Row<'_>) -> u32 {
        let mut overridden: Box<[Option<Block>]> = vec![None; self.width].into();
        for &(column, value) in &row.cells {
            let (index, offset) = (column as usize / BLOCK, column as usize % BLOCK);
            let block = overridden[index].get_or_insert_with(|| block_of(row.mask(index)));
            block[offset] = if value == row.usual { 0 } else { value + 1 };
        }
        let mut number = |block: &Block| self.distinct_blocks.intern(block).0 as u32;
        let mut numbers = Vec::with_capacity(self.width);
        for (index, block) in overridden.iter().enumerate() {
            let mask = row.mask(index);
            numbers.push(match block {
                Some(block) => number(block),
                None => *self.by_mask[mask as usize].get_or_insert_with(|| number(&block_of(mask))),
            });
        }
        self.distinct_rows.intern(&numbers).0 as u32
    }
}

/// The block that has the usual value in the columns of `mask`, and zero in the others.
fn block_of(mask: u16) -> Block {
    match mask {
        0 => [1; BLOCK],
        _ => std::array::from_fn(|offset| u32::from(mask & (1 << offset) == 0)),
    }
}
