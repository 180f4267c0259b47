//! Lists and counts in English.

/// `a`, `a and b`, `a, b and c`; a long list is cut short.
pub fn listed(items: &[String]) -> String {
    const SHOWN: usize = 16;
    match items {
        [] => String::new(),
        [only] => only.clone(),
        _ if items.len() > SHOWN + 1 => {
            format!("{} and {} more", items[..SHOWN].join(", "), items.len() - SHOWN)
        }
        [others @ .., last] => format!("{} and {last}", others.join(", ")),
    }
}

/// `1 conflict`, `2 conflicts`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
