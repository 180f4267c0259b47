//! GOTO(I, X).

use super::item::{Item, Kernel};
use crate::grammar::{BySymbol, Grammar, Symbol};

/// The kernel of GOTO(`items`, X) for each symbol `X` that stands after a dot, in the order of the
/// items.
///
/// To read an `X` takes each `A -> α • X β` to `A -> α X • β`, and drops the other items.
///
/// ```
/// # use lrgen_tables::grammar::{Grammar, ProductionId};
/// # use lrgen_tables::lr0::{Item, closure, goto};
/// let grammar: Grammar = "E -> E + id | id".parse()?;
/// // E' -> • E
/// // E  -> • E + id
/// // E  -> • id
/// let items = closure(&grammar, &[Item::initial(ProductionId(0))]);
/// let spelled = goto(&grammar, &items).into_iter().map(|(symbol, kernel)| {
///     let kernel = Vec::from_iter(kernel.iter().map(|item| item.spell(&grammar)));
///     format!("on {}: {}", grammar.name(symbol), kernel.join(", "))
/// });
/// assert!(spelled.eq(["on E: E' -> E •, E -> E • + id", "on id: E -> id •"]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn goto(grammar: &Grammar, items: &[Item]) -> Vec<(Symbol, Kernel)> {
    let mut kernels: Vec<(Symbol, Kernel)> = Vec::new();
    let mut positions: BySymbol<Option<usize>> = BySymbol::filled(grammar, None);
    for &item in items {
        let Some(symbol) = item.next_symbol(grammar) else { continue };
        match positions[symbol] {
            Some(position) => kernels[position].1.push(item.advanced()),
            None => {
                positions[symbol] = Some(kernels.len());
                kernels.push((symbol, vec![item.advanced()]));
            }
        }
    }
    // In order, so that equal sets are equal kernels.
    for (_, kernel) in &mut kernels {
        kernel.sort_unstable();
    }
    kernels
}
