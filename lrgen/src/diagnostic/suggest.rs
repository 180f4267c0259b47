//! Finds the name for a "did you mean": `Expr` for `Epxr`.

/// Names longer than this get no suggestion, since comparing takes quadratic time.
const LONGEST_NAME: usize = 64;
/// How many pairs of letters are compared, over all candidates of about the right length.
const MOST_COMPARISONS: usize = 400_000;

/// The candidate that `name` is most likely a misspelling of.
pub fn closest<'a>(name: &str, candidates: &mut dyn Iterator<Item = &'a str>) -> Option<&'a str> {
    if name.len() > LONGEST_NAME {
        return None;
    }
    let typed = name.to_ascii_lowercase();
    let mut most_edits = name.len().div_ceil(4).min(name.len().saturating_sub(1));
    let mut best = None;
    let length_difference = most_edits;
    let similar =
        candidates.filter(|candidate| candidate.len().abs_diff(name.len()) <= length_difference);
    for candidate in similar.take(MOST_COMPARISONS / (name.len() + 2).pow(2)) {
        let distance = distance(typed.as_bytes(), candidate.to_ascii_lowercase().as_bytes());
        if distance <= most_edits {
            best = Some(candidate);
            let Some(closer) = distance.checked_sub(1) else { break };
            most_edits = closer;
        }
    }
    best
}

/// The edit distance: the fewest insertions, deletions, replacements and swaps of neighbours that
/// turn one name into the other.
fn distance(left: &[u8], right: &[u8]) -> usize {
    let width = right.len() + 1;
    let mut costs = vec![0; (left.len() + 1) * width];
    for cell in 0..costs.len() {
        let (row, column) = (cell / width, cell % width);
        if row == 0 || column == 0 {
            costs[cell] = row + column;
            continue;
        }
        let replace = costs[cell - width - 1] + usize::from(left[row - 1] != right[column - 1]);
        costs[cell] = replace.min(costs[cell - width] + 1).min(costs[cell - 1] + 1);
        if row > 1
            && column > 1
            && left[row - 1] == right[column - 2]
            && left[row - 2] == right[column - 1]
        {
            costs[cell] = costs[cell].min(costs[cell - 2 * width - 2] + 1);
        }
    }
    costs[costs.len() - 1]
}
