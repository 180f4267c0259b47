//! Slides sparse rows over one another, the fullest first, each to the first place where it fits
//! (Tarjan and Yao, "Storing a sparse table", 1979). No cell needs to say whose it is, because the
//! gaps of a row are never read.

use std::cmp::Reverse;

/// How many words of places before the end are tried, which keeps the time linear.
const WINDOW: usize = 512;
const WORD: usize = u64::BITS as usize;

/// The cells, and where each row starts. A row lists its columns in order, with their values.
pub(super) fn overlay(rows: &[Vec<(u32, u32)>]) -> (Vec<u32>, Vec<u32>) {
    let mut order: Vec<_> = (0..rows.len()).collect();
    order.sort_by_key(|&index| Reverse(rows[index].len()));
    let (mut cells, mut starts, mut taken) = (Vec::new(), vec![0; rows.len()], Vec::new());
    for index in order {
        let row = &rows[index];
        let Some(&(last, _)) = row.last() else { break };
        // Past the end everything fits, so the search stops within these words.
        taken.resize(taken.len().max((cells.len() + last as usize) / WORD + 3), 0);
        let first_word = (cells.len().saturating_sub(last as usize) / WORD).saturating_sub(WINDOW);
        let start = first_fit(row, &taken, first_word);
        cells.resize(cells.len().max(start + last as usize + 1), 0);
        for &(column, value) in row {
            let place = start + column as usize;
            cells[place] = value;
            taken[place / WORD] |= 1 << (place % WORD);
        }
        starts[index] = start as u32;
    }
    (cells, starts)
}

/// The first start from `word` on at which `row` meets no `taken` place. It tries 64 at a time.
fn first_fit(row: &[(u32, u32)], taken: &[u64], mut word: usize) -> usize {
    loop {
        // A bit for each of the word's starts at which some cell of the row is taken.
        let mut clashes = 0;
        for &(column, _) in row {
            let (low, shift) = (word + column as usize / WORD, column as usize % WORD);
            clashes |= (((taken[low + 1] as u128) << WORD | taken[low] as u128) >> shift) as u64;
            if clashes == u64::MAX {
                break;
            }
        }
        if clashes != u64::MAX {
            return word * WORD + clashes.trailing_ones() as usize;
        }
        word += 1;
    }
}

#[cfg(test)]
mod tests {
    use super::overlay;

    #[test]
    fn every_listed_cell_reads_back_and_gaps_are_used() {
        let mut rng = fastrand::Rng::with_seed(1979);
        for _ in 0..30 {
            let width = rng.u32(200..2_000);
            let mut row = || {
                let mut columns: Vec<_> = (0..rng.usize(..20)).map(|_| rng.u32(..width)).collect();
                columns.sort_unstable();
                columns.dedup();
                columns.into_iter().map(|column| (column, rng.u32(..))).collect::<Vec<_>>()
            };
            let rows: Vec<_> = (0..200).map(|_| row()).collect();
            let (cells, starts) = overlay(&rows);
            for (row, start) in rows.iter().zip(starts) {
                assert!(
                    row.iter().all(|&(column, value)| cells[(start + column) as usize] == value)
                );
            }
            assert!(cells.len() < 3 * rows.concat().len() + width as usize);
        }
    }
}
