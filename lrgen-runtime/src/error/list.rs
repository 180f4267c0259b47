//! Finds the lines and columns of many errors in one pass over the input.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::Display;

use super::lines::{Place, Places};
use super::parse_error::ParseError;

/// Every error as [`ParseError::render_file`] gives it, with an empty line between them.
///
/// The time is linear in the input, however many errors there are.
pub fn render_all<E: Display>(
    errors: &[ParseError<E>],
    name: &str,
    input: impl AsRef<[u8]>,
) -> String {
    let input = input.as_ref();
    let rendered = errors.iter().zip(places(errors, input));
    let rendered = rendered.map(|(error, places)| error.render_with(name, &places, input));
    rendered.collect::<Vec<_>>().join("\n\n")
}

/// Has each error remember its places in `input`, so that rendering it need not count lines.
pub(crate) fn locate<E>(errors: &mut [ParseError<E>], input: &[u8]) {
    for (places, error) in places(errors, input).into_iter().zip(errors) {
        error.details.places = Places::of(input, places);
    }
}

/// For each error, the place of each of its offsets.
fn places<E>(errors: &[ParseError<E>], input: &[u8]) -> Vec<Vec<Place>> {
    let mut offsets: Vec<_> = errors.iter().flat_map(ParseError::offsets).collect();
    offsets.sort_unstable();
    let mut last = (0, Place::FIRST);
    let count_on = |&offset: &usize| {
        last = (offset, last.1.advanced(input, last.0, offset));
        last.1
    };
    let sorted: Vec<_> = offsets.iter().map(count_on).collect();
    let place = |offset| sorted[offsets.partition_point(|&other| other < offset)];
    errors.iter().map(|error| error.offsets().map(place).collect()).collect()
}
