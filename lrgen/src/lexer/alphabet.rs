//! Groups the characters that no pattern tells apart.

use super::pattern::{CharSets, SetId};
use crate::bitset::BitSet;
use crate::diagnostic::Diagnostic;
use crate::index::{Id, IdVec, id_type};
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
        let mut cuts = BitSet::<usize>::new(CHARACTERS as usize + 1);
        for &edge in all_sets().flat_map(|set| sets.edges(set)).chain(&[0, 0x80, 0x100]) {
            cuts.insert(edge as usize);
        }
        // No character begins at these, and a range of surrogates alone would be a class of nothing.
        cuts.remove(CHARACTERS as usize);
        if cuts.contains(SURROGATES.start as usize) {
            cuts.remove(SURROGATES.start as usize);
            cuts.insert(SURROGATES.end as usize);
        }
        let starts = cuts.to_vec();
        let covered = |set| -> Vec<usize> {
            let index = |edge: u32| starts.partition_point(|&start| start < edge as usize);
            sets.edges(set)
                .chunks(2)
                .flat_map(|range| index(range[0])..index(range[1]))
                .collect::<Vec<_>>()
        };

        // Each set moves the ranges that it covers from their group to a new one.
        let mut group_of = vec![0; starts.len()];
        let mut moved_to = vec![(None, 0)];
        let mut steps = 0;
        for set in all_sets() {
            let covered = covered(set);
            steps += 4 * covered.len() + 20 * sets.edges(set).len() + starts.len() / 256;
            if steps > limits::LEXER_STEPS {
                return Err(super::too_many_steps(sets.origins[set.index()]));
            }
            for range in covered {
                let group = group_of[range];
                if moved_to[group].0 != Some(set) {
                    moved_to[group] = (Some(set), moved_to.len());
                    moved_to.push((None, 0));
                }
                group_of[range] = moved_to[group].1;
            }
        }

        let mut class_of = vec![None; moved_to.len()];
        let mut classes = 0;
        let mut ranges = Vec::new();
        for (&start, group) in starts.iter().zip(group_of) {
            let class = *class_of[group].get_or_insert_with(|| {
                classes += 1;
                ClassId::new(classes - 1)
            });
            ranges.push((start as u32, class));
        }
        let members = all_sets()
            .map(|set| {
                let mut members = BitSet::new(classes);
                covered(set).into_iter().for_each(|range| _ = members.insert(ranges[range].1));
                members.to_vec()
            })
            .collect();
        Ok(Alphabet { ranges, classes, members })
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
