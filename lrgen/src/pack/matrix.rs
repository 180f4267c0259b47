//! Lays rows out as the runtime's `Matrix`: densely where that is small, and else compressed.

use super::array::Array;
use super::blocks::Blocks;
use super::format::BLOCK;
use super::overlay::overlay;
use super::row::Row;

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

/// The owned form of `lrgen_runtime::v1::Matrix`, which describes the fields.
#[expect(missing_docs)]
pub enum PackedMatrix {
    Dense { cells: Array, width: usize },
    Overlaid { cells: Array, starts: Array },
    Blocks { cells: Array, blocks: Array, rows: Array, usual: Array, width: usize },
}

impl PackedMatrix {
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
            for &(column, value) in row {
                cells[index * width + column as usize] = value;
            }
        }
        PackedMatrix::Dense { cells: Array::new(cells), width }
    }

    /// Packs `height` rows of `width` cells, asking `row` for each in turn.
    pub(super) fn new<'a>(
        height: usize,
        width: usize,
        layout: Layout,
        row: impl Fn(usize) -> Row<'a>,
    ) -> Self {
        if layout.is_dense(height * width) {
            let cells = (0..height).flat_map(|index| row(index).written_out(width)).collect();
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
            cells: Array::new(blocks.distinct_blocks.concatenated()),
            blocks: Array::new(blocks.distinct_rows.concatenated()),
            rows: Array::new(rows),
            usual: Array::new(usual),
            width,
        }
    }
}
