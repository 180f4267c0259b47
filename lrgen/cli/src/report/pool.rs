//! Lists and texts that the page's data names by number. A large grammar repeats most of them.

use indexmap::IndexMap;
use lrgen::grammar::TerminalSet;
use lrgen_tables::collections::index::Id;
use lrgen_tables::collections::intern::Interner;
use serde_json::Value;

#[derive(Default)]
pub struct Pool {
    lists: Interner,
    texts: IndexMap<String, ()>,
}

impl Pool {
    pub fn list(&mut self, numbers: impl IntoIterator<Item = usize>) -> usize {
        let numbers: Vec<_> = numbers.into_iter().map(|number| number as u32).collect();
        self.lists.intern(&numbers).0
    }

    pub fn ids<I: Id>(&mut self, ids: &[I]) -> usize {
        self.list(ids.iter().map(|id| id.index()))
    }

    pub fn set(&mut self, tokens: &TerminalSet) -> usize {
        self.ids(&tokens.to_vec())
    }

    pub fn text(&mut self, text: String) -> usize {
        self.texts.insert_full(text, ()).0
    }

    /// Each list as the differences between its neighbours, which mostly have one digit.
    pub fn lists(&self) -> Value {
        let differences = |list: &[u32]| {
            let mut previous = 0;
            let numbers = list.iter().map(|&number| i64::from(number));
            Value::from_iter(
                numbers.map(|number| number - std::mem::replace(&mut previous, number)),
            )
        };
        (0..self.lists.count()).map(|number| differences(self.lists.get(number))).collect()
    }

    pub fn texts(&self) -> Value {
        self.texts.keys().map(String::as_str).collect()
    }
}
