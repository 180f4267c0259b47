//! The Cargo features that `#[cfg(feature = "…")]` asks about.

use indexmap::IndexSet;

/// The features that are enabled.
///
/// Cargo tells a build script of `big-ints` as `CARGO_FEATURE_BIG_INTS`, so names are compared
/// without regard to case, and with `-` as `_`.
#[derive(Clone, Debug, Default)]
pub struct Features(IndexSet<String>);

impl Features {
    /// Whether the feature `name` is enabled.
    pub fn contains(&self, name: &str) -> bool {
        self.0.contains(&normalised(name))
    }
}

impl<Name: AsRef<str>> FromIterator<Name> for Features {
    fn from_iter<Names: IntoIterator<Item = Name>>(names: Names) -> Self {
        Features(names.into_iter().map(|name| normalised(name.as_ref())).collect())
    }
}

fn normalised(name: &str) -> String {
    name.to_uppercase().replace('-', "_")
}
