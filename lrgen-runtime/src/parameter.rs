//! Hands an action a `%param` whose type is not written as a reference.
//!
//! Only rustc knows what such a type is, so its method lookup decides. `Parameter::<T>::NEW.pass(…)`
//! calls the first `pass` that applies along a chain of `Deref`s:
//!
//! | `T` | The action gets |
//! |---|---|
//! | is `Clone` | A `T` of its own, which it may give away |
//! | is another name for `&mut U` | `&mut U` |
//! | is anything else | `&mut T` |

use core::marker::PhantomData;
use core::ops::Deref;

/// The first link.
#[derive(Debug)]
pub struct Parameter<T>(Reference<T>);

/// The second link.
#[derive(Debug)]
pub struct Reference<T>(Other<T>);

/// The last link.
#[derive(Debug)]
pub struct Other<T>(PhantomData<T>);

impl<T> Parameter<T> {
    /// Where the lookup begins.
    pub const NEW: Self = Parameter(Reference(Other(PhantomData)));
}

impl<T: Clone> Parameter<T> {
    /// A clone.
    #[inline(always)]
    pub fn pass(&self, stored: &mut T) -> T {
        stored.clone()
    }
}

impl<'a, U: ?Sized> Reference<&'a mut U> {
    /// The same reference, for a shorter time.
    #[inline(always)]
    pub fn pass<'call>(&self, stored: &'call mut &'a mut U) -> &'call mut U {
        stored
    }
}

impl<T> Other<T> {
    /// A reference.
    #[inline(always)]
    pub fn pass<'call>(&self, stored: &'call mut T) -> &'call mut T {
        stored
    }
}

impl<T> Deref for Parameter<T> {
    type Target = Reference<T>;

    fn deref(&self) -> &Reference<T> {
        &self.0
    }
}

impl<T> Deref for Reference<T> {
    type Target = Other<T>;

    fn deref(&self) -> &Other<T> {
        &self.0
    }
}
