//! The items that LALRPOP takes from a lexer.

/// A token `T` between two locations `L`, or a `Result` of that with the error `E`.
pub trait Placed<L, T, E> {
    /// The start, the token and the end.
    ///
    /// # Errors
    ///
    /// If the lexer failed.
    fn into_triple(self) -> Result<(L, T, L), E>;
}

impl<L, T, E> Placed<L, T, E> for (L, T, L) {
    fn into_triple(self) -> Result<(L, T, L), E> {
        Ok(self)
    }
}

impl<L, T, E> Placed<L, T, E> for Result<(L, T, L), E> {
    fn into_triple(self) -> Self {
        self
    }
}

/// A token `T` of a grammar that has no locations, or a `Result` of that with the error `E`.
pub trait Unplaced<T, E> {
    /// The token between two empty locations.
    ///
    /// # Errors
    ///
    /// If the lexer failed.
    fn into_triple(self) -> Result<((), T, ()), E>;
}

impl<T, E> Unplaced<T, E> for T {
    fn into_triple(self) -> Result<((), T, ()), E> {
        Ok(((), self, ()))
    }
}

impl<T, E> Unplaced<T, E> for Result<T, E> {
    fn into_triple(self) -> Result<((), T, ()), E> {
        self.map(|token| ((), token, ()))
    }
}
