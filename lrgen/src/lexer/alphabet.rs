//! Groups the characters that no pattern tells apart.
//!
//! This is partition refinement. The sets `[a-z]`, `[0-9a-f]` and `x` cut the characters into
//! ranges, and each set in turn splits the groups of ranges that it covers only in part:
//!
//! ```text
//! at first    {all}
//! [a-z]       {a-f, g-w, x, y-z}        {0-9, the rest}
//! [0-9a-f]    {a-f} {g-w, x, y-z}       {0-9} {the rest}
//! x           {a-f} {g-w, y-z} {x}      {0-9} {the rest}
//! ```
//!
//! So the DFA has five columns.

use indexmap::IndexSet;
use lrgen_tables::collections::bitset::BitSet;
use lrgen_tables::collections::index::{Id, IdVec, id_type};

use super::charsets::{CharSets, SetId};
use super::effort::too_many_steps;
use crate::diagnostic::Diagnostic;
use crate::limits;

id_type! {
    /// A class of characters that every pattern treats alike.
    ClassId
}

const SURROGATES: std::ops::Range<u32> = 0xd800..0xe000;
const CHARACTERS: u32 = char::MAX as u32 + 1;

/// A partition of all characters into classes.
pub struct Alphabet {
    /// Where each range of one class begins, from character 0 up.
    pub ranges: Vec<(u32, ClassId)>,
    /// The number of classes.
    pub classes: usize,
    members: IdVec<SetId, Vec<ClassId>>,
}

impl Alphabet {
    pub(super) fn of(sets: &CharSets) -> Result<Alphabet, Diagnostic> {
        let all_sets = || (0..sets.count()).map(SetId::new);
        let starts = range_starts(sets);
        let covered_ranges = |set| -> Vec<usize> {
            let index = |edge: u32| starts.partition_point(|&start| start < edge as usize);
            sets.edges(set).chunks(2).flat_map(|range| index(range[0])..index(range[1])).collect()
        };

        let mut group_of_range = vec![0; starts.len()];
        // For each group, the last set that split it, and the group of the part that it covered.
        let mut splits: Vec<Option<(SetId, usize)>> = vec![None];
        let mut steps = 0;
        for set in all_sets() {
            let covered = covered_ranges(set);
            steps += 4 * covered.len() + 20 * sets.edges(set).len() + starts.len() / 256;
            if steps > limits::LEXER_STEPS {
                return Err(too_many_steps(sets.origins[set.index()]));
            }
            for range in covered {
                let group = group_of_range[range];
                group_of_range[range] = match splits[group] {
                    Some((splitter, part)) if splitter == set => part,
                    _ => {
                        let part = splits.len();
                        splits[group] = Some((set, part));
                        splits.push(None);
                        part
                    }
                };
            }
        }

        // The groups that still have a range are the classes, numbered by their first characters.
        let mut groups = IndexSet::new();
        let ranges: Vec<_> = (starts.iter().zip(group_of_range))
            .map(|(&start, group)| (start as u32, ClassId::new(groups.insert_full(group).0)))
            .collect();
        let members = |set| {
            let mut members = BitSet::new(groups.len());
            for range in covered_ranges(set) {
                members.insert(ranges[range].1);
            }
            members.to_vec()
        };
        let members = all_sets().map(members).collect();
        Ok(Alphabet { ranges, classes: groups.len(), members })
    }

    /// The classes that make up `set`.
    pub(super) fn members(&self, set: SetId) -> &[ClassId] {
        &self.members[set]
    }

    /// The class of a character.
    pub fn class(&self, character: u32) -> ClassId {
        self.ranges[self.ranges.partition_point(|&(start, _)| start <= character) - 1].1
    }

    /// A character of `class` that reads well in a message.
    pub(super) fn example(&self, class: ClassId) -> char {
        let printable = ('a'..='z').chain('0'..='9').chain(' '..='~');
        let starts = self.ranges.iter().filter_map(|&(start, _)| char::from_u32(start));
        printable
            .chain(starts)
            .find(|&character| self.class(character as u32) == class)
            .unwrap_or('?')
    }
}

/// The characters at which a set begins or ends, in order. ASCII and bytes end at one too.
fn range_starts(sets: &CharSets) -> Vec<usize> {
    let mut starts = BitSet::new(CHARACTERS as usize + 1);
    let edges = (0..sets.count()).flat_map(|set| sets.edges(SetId::new(set)));
    for &edge in edges.chain(&[0, 0x80, 0x100]) {
        starts.insert(edge as usize);
    }
    // No character begins at these, and a range of surrogates alone would be a class of nothing.
    starts.remove(CHARACTERS as usize);
    if starts.contains(SURROGATES.start as usize) {
        starts.remove(SURROGATES.start as usize);
        starts.insert(SURROGATES.end as usize);
    }
    starts.to_vec()
}
