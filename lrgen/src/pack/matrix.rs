//! Lays rows out as a [`Matrix`]: densely where that is small, and else compressed.

use lrgen_runtime::v1::{Cells, Matrix};

use super::overlay::overlay;
use crate::intern::Interner;

const BLOCK: usize = Matrix::BLOCK;
/// The most cells of a dense matrix. It is the faster layout as long as it stays in the cache.
const DENSE_CELLS: usize = 48 << 10;

/// How matrices are laid out.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Layout {
    /// Each as suits its size.
    BySize,
    /// None densely, so that small grammars can test the other layouts.
    Compressed,
}

impl Layout {
    fn is_dense(self, cells: usize) -> bool {
        self == Layout::BySize && cells <= DENSE_CELLS
    }
}

/// Numbers in the narrowest type that holds them.
pub enum Array {
    /// As `u8`.
    U8(Vec<u8>),
    /// As `u16`.
    U16(Vec<u16>),
    /// As `u32`.
    U32(Vec<u32>),
}

impl Array {
    pub(super) fn new(values: Vec<u32>) -> Array {
        let mut all_bits = 0;
        for value in &values {
            all_bits |= *value;
        }
        match all_bits {
            0..0x100 => Array::U8(values.iter().map(|&value| value as u8).collect::<Vec<_>>()),
            0x100..0x1_0000 => {
                Array::U16(values.iter().map(|&value| value as u16).collect::<Vec<_>>())
            }
            _ => Array::U32(values),
        }
    }

    /// The array as the runtime takes it.
    pub fn borrow(&self) -> Cells<'_> {
        match self {
            Array::U8(values) => Cells::U8(values),
            Array::U16(values) => Cells::U16(values),
            Array::U32(values) => Cells::U32(values),
        }
    }

    /// The number of values, and the bytes in each.
    pub fn size(&self) -> (usize, usize) {
        match self {
            Array::U8(values) => (values.len(), 1),
            Array::U16(values) => (values.len(), 2),
            Array::U32(values) => (values.len(), 4),
        }
    }
}

/// The owned form of a [`Matrix`], which describes the fields.
#[expect(missing_docs)]
pub enum PackedMatrix {
    Dense { cells: Array, width: usize },
    Overlaid { cells: Array, starts: Array },
    Blocks { cells: Array, blocks: Array, rows: Array, usual: Array, width: usize },
}

impl PackedMatrix {
    /// The matrix as the runtime takes it.
    pub fn borrow(&self) -> Matrix<'_> {
        match self {
            PackedMatrix::Dense { cells, width } => {
                Matrix::Dense { cells: cells.borrow(), width: *width }
            }
            PackedMatrix::Overlaid { cells, starts } => {
                Matrix::Overlaid { cells: cells.borrow(), starts: starts.borrow() }
            }
            PackedMatrix::Blocks { cells, blocks, rows, usual, width } => Matrix::Blocks {
                cells: cells.borrow(),
                blocks: blocks.borrow(),
                rows: rows.borrow(),
                usual: usual.borrow(),
                width: *width,
            },
        }
    }

    /// Its cells and width, if it can be read as `Matrix::ByteColumns`.
    pub fn as_bytes(&self) -> Option<(&[u8], usize)> {
        match self {
            PackedMatrix::Dense { cells: Array::U8(cells), width }
                if cells.len() <= 256 * width =>
            {
                Some((cells, *width))
            }
            _ => None,
        }
    }

    /// The bytes that it takes in a program.
    pub fn size(&self) -> usize {
        let bytes = |array: &Array| array.size().0 * array.size().1;
        match self {
            PackedMatrix::Dense { cells, .. } => bytes(cells),
            PackedMatrix::Overlaid { cells, starts } => bytes(cells) + bytes(starts),
            PackedMatrix::Blocks { cells, blocks, rows, usual, .. } => {
                [cells, blocks, rows, usual].map(bytes).iter().sum()
            }
        }
    }

    /// Packs rows of `width` cells, of which only the listed columns are ever read.
    pub(super) fn sparse(rows: &[Vec<(u32, u32)>], width: usize, layout: Layout) -> Self {
        if !layout.is_dense(rows.len() * width) {
            let (cells, starts) = overlay(rows);
            return PackedMatrix::Overlaid { cells: Array::new(cells), starts: Array::new(starts) };
        }
        let mut cells = vec![0; rows.len() * width];
        for (index, row) in rows.iter().enumerate() {
            row.iter().for_each(|&(column, value)| cells[index * width + column as usize] = value);
        }
        PackedMatrix::Dense { cells: Array::new(cells), width }
    }

    /// Packs `height` rows of `width` cells, asking `row` for each in turn.
    pub(super) fn new<'a>(
        height: usize,
        width: usize,
        layout: Layout,
        row: &mut dyn FnMut(usize) -> Row<'a>,
    ) -> Self {
        if layout.is_dense(height * width) {
            let mut cells = Vec::with_capacity(height * width);
            for index in 0..height {
                let (row, first) = (row(index), cells.len());
                let is_usual =
                    |column: usize| row.mask(column / BLOCK) >> (column % BLOCK) & 1 != 0;
                cells.extend((0..width).map(|column| if is_usual(column) { row.usual } else { 0 }));
                row.cells
                    .iter()
                    .for_each(|&(column, value)| cells[first + column as usize] = value);
            }
            return PackedMatrix::Dense { cells: Array::new(cells), width };
        }
        let width = width.div_ceil(BLOCK);
        let mut blocks = Blocks::new(width);
        let (mut rows, mut usual) = (Vec::new(), Vec::new());
        for index in 0..height {
            let row = row(index);
            rows.push(blocks.add(&row));
            usual.push(row.usual);
        }
        PackedMatrix::Blocks {
            cells: Array::new(blocks.blocks.concatenated()),
            blocks: Array::new(blocks.rows.concatenated()),
            rows: Array::new(rows),
            usual: Array::new(usual),
            width,
        }
    }
}

/// A row, described without writing out its runs.
#[derive(Default)]
pub(super) struct Row<'a> {
    /// The value that fills much of it.
    pub usual: u32,
    /// The columns that hold it, as bits; the others hold zero. `None` means all columns.
    pub usual_columns: Option<&'a [u64]>,
    /// Columns and their values, which override the above. Of two for one column, the later wins.
    pub cells: Vec<(u32, u32)>,
}

impl Row<'_> {
    /// The columns of one block that hold the usual value.
    #[inline(always)]
    fn mask(&self, block: usize) -> u16 {
        match self.usual_columns {
            None => u16::MAX,
            Some(words) if block * BLOCK / 64 < words.len() => {
                (words[block * BLOCK / 64] >> (block * BLOCK % 64)) as u16
            }
            Some(_) => 0,
        }
    }
}

struct Blocks {
    blocks: Interner,
    rows: Interner,
    /// One more than the number of the block that holds only the usual value and zero, by mask.
    block_of_mask: Box<[u32]>,
    /// The row in hand as stored cells. Only its touched blocks are up to date.
    cells: Box<[u32]>,
    is_touched: Box<[bool]>,
    numbers: Box<[u32]>,
}

impl Blocks {
    fn new(width: usize) -> Blocks {
        Blocks {
            blocks: Interner::default(),
            rows: Interner::default(),
            block_of_mask: vec![0; 1 << BLOCK].into(),
            cells: vec![0; width * BLOCK].into(),
            is_touched: vec![false; width].into(),
            numbers: vec![0; width].into(),
        }
    }

    /// Stores `row`, and gives the number of its distinct row.
    fn add(&mut self, row: &Row<'_>) -> u32 {
        for &(column, value) in &row.cells {
            let block = column as usize / BLOCK;
            if !self.is_touched[block] {
                self.is_touched[block] = true;
                self.fill(block, row.mask(block));
            }
            self.cells[column as usize] = if value == row.usual { 0 } else { value + 1 };
        }
        let mut block = 0;
        while block < self.numbers.len() {
            let mask = row.mask(block);
            if self.is_touched[block] {
                self.is_touched[block] = false;
                self.numbers[block] = self.intern(block);
            } else {
                if self.block_of_mask[mask as usize] == 0 {
                    self.fill(block, mask);
                    self.block_of_mask[mask as usize] = self.intern(block) + 1;
                }
                self.numbers[block] = self.block_of_mask[mask as usize] - 1;
            }
            block += 1;
        }
        self.rows.intern(&self.numbers).0 as u32
    }

    fn fill(&mut self, block: usize, mask: u16) {
        let mut bit = 0;
        while bit < BLOCK {
            self.cells[block * BLOCK + bit] = (!mask >> bit & 1) as u32;
            bit += 1;
        }
    }

    fn intern(&mut self, block: usize) -> u32 {
        self.blocks.intern(&self.cells[block * BLOCK..][..BLOCK]).0 as u32
    }
}
