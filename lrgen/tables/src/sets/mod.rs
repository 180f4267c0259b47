//! Facts about a grammar that hold whichever table is built: [`nullable`], [`first`] and [`follow`].

mod all;
mod first;
mod follow;
mod nullable;
mod shortest;
pub mod useless;

pub use all::Sets;
pub use first::first;
pub use follow::follow;
pub use nullable::nullable;
pub use shortest::Shortest;
