//! The names that several parts of the module must agree on.

use lrgen_tables::collections::index::Id;
use proc_macro2::Ident;
use quote::format_ident;

use crate::grammar::{ActionId, ProductionId, TypeId};

/// The field of `__Values` that holds the values of a type.
pub fn stack_name(id: TypeId) -> Ident {
    format_ident!("stack{}", id.index())
}

/// The field of `__Values` that holds a `%param`.
pub fn context_name(index: usize) -> Ident {
    format_ident!("context{index}")
}

pub fn action_name(action: ActionId) -> Ident {
    format_ident!("action{}", action.index() + 1)
}

pub fn reduction_name(id: ProductionId) -> Ident {
    format_ident!("reduce{}", id.index())
}

pub fn parts_name(id: ProductionId) -> Ident {
    format_ident!("reduce{}_in_parts", id.index())
}

/// The user's `name` as a variable, with `r#` if it is a keyword in any edition.
pub fn variable(name: &str) -> String {
    const KEYWORDS: &str = "abstract as async await become box break const continue do dyn else enum \
        extern false final fn for gen if impl in let loop macro match mod move mut override priv pub \
        ref return static struct trait true try type typeof unsafe unsized use virtual where while yield";
    let is_keyword = KEYWORDS.split(' ').any(|keyword| keyword == name);
    if is_keyword { format!("r#{name}") } else { name.into() }
}
