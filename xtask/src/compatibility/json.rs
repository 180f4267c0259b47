//! What a release's JSON promises: every field stays, and so does every value but wording.

use std::collections::BTreeSet;

use anyhow::{Context, Result, ensure};
use serde_json::Value;

/// Keys whose values may change: prose, generated text, and what lrgen has to say of a grammar.
const FREE_KEYS: [&str; 6] = ["message", "reason", "diagnostics", "module", "sentence", "bytes"];

/// Checks that `today` holds all that `released` does. `path` names the two in a message.
pub fn ensure_kept(released: &Value, today: &Value, path: &str) -> Result<()> {
    match (released, today) {
        (Value::Object(released), Value::Object(today)) => {
            for (key, released) in released {
                let path = format!("{path}.{key}");
                let today = today.get(key).with_context(|| format!("`{path}` is gone"))?;
                if !FREE_KEYS.contains(&key.as_str()) {
                    ensure_kept(released, today, &path)?;
                }
            }
        }
        (Value::Array(released), Value::Array(today)) if released.len() == today.len() => {
            for (index, (released, today)) in released.iter().zip(today).enumerate() {
                ensure_kept(released, today, &format!("{path}[{index}]"))?;
            }
        }
        _ => ensure!(released == today, "`{path}` was {released}, and is {today}"),
    }
    Ok(())
}

/// The fields that some output had, such as `.errors[].offset: number`.
///
/// Which diagnostics and repairs one call gives may change, but over many calls each kind turns up.
#[derive(Default)]
pub struct Fields(pub BTreeSet<String>);

impl Fields {
    pub fn add(&mut self, value: &Value, path: &str) {
        let kind = match value {
            Value::Null => return,
            Value::Bool(_) => "boolean",
            Value::Number(_) => "number",
            Value::String(_) => "string",
            Value::Array(items) => {
                items.iter().for_each(|item| self.add(item, &format!("{path}[]")));
                "list"
            }
            Value::Object(members) => {
                members.iter().for_each(|(key, value)| self.add(value, &format!("{path}.{key}")));
                "object"
            }
        };
        self.0.insert(format!("{path}: {kind}"));
    }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    #[test]
    fn fields_may_be_added_and_reworded_but_not_changed_or_dropped() {
        let released = json!({"message": "old", "states": [{"dot": 1}]});
        let is_kept = |today| ensure_kept(&released, &today, "").is_ok();
        assert!(is_kept(json!({"message": "new", "states": [{"dot": 1, "more": 2}], "more": 3})));
        assert!(!is_kept(json!({"states": [{"dot": 1}]})));
        assert!(!is_kept(json!({"message": "old", "states": [{"position": 1}]})));
        assert!(!is_kept(json!({"message": "old", "states": [{"dot": 2}]})));
        assert!(!is_kept(json!({"message": "old", "states": [{"dot": 1}, {"dot": 1}]})));
    }
}
