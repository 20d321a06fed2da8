//! Macros that the value types and the flat loops share.

/// Evaluates a block through [`widest`](crate::kernel::flat::widest).
macro_rules! vectorised {
    ($body:block) => {
        $crate::kernel::flat::widest(
            #[inline(always)]
            move || $body,
        )
    };
}

/// Implements a commutative operator for every mix of values and references, from its two
/// fallible forms.
macro_rules! operators {
    ($type:ty, $Op:ident $op:ident, $Assign:ident $assign:ident,
     |$a:ident, $b:ident| $new:expr, |$x:ident, $y:ident| $in_place:expr) => {
        impl std::ops::$Op<&$type> for &$type {
            type Output = $type;
            #[inline]
            #[track_caller]
            fn $op(self, other: &$type) -> $type {
                let ($a, $b) = (self, other);
                $crate::base::error::or_panic($new)
            }
        }
        impl std::ops::$Assign<&$type> for $type {
            #[track_caller]
            fn $assign(&mut self, other: &$type) {
                let ($x, $y) = (self, other);
                $crate::base::error::or_panic($in_place)
            }
        }
        impl std::ops::$Assign for $type {
            #[track_caller]
            fn $assign(&mut self, other: $type) {
                std::ops::$Assign::$assign(self, &other);
            }
        }
        impl std::ops::$Op<&$type> for $type {
            type Output = $type;
            #[track_caller]
            fn $op(mut self, other: &$type) -> $type {
                std::ops::$Assign::$assign(&mut self, other);
                self
            }
        }
        impl std::ops::$Op<$type> for &$type {
            type Output = $type;
            #[track_caller]
            fn $op(self, other: $type) -> $type {
                std::ops::$Op::$op(other, self)
            }
        }
        impl std::ops::$Op for $type {
            type Output = $type;
            #[track_caller]
            fn $op(self, other: $type) -> $type {
                std::ops::$Op::$op(self, &other)
            }
        }
    };
}

/// Implements `Sum` for values and references, by `+=`.
macro_rules! sums {
    ($type:ty, $zero:expr) => {
        impl std::iter::Sum for $type {
            fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
                terms.reduce(|sum, term| sum + term).unwrap_or_else(|| $zero)
            }
        }
        impl<'a> std::iter::Sum<&'a Self> for $type {
            fn sum<I: Iterator<Item = &'a Self>>(terms: I) -> Self {
                terms.fold($zero, |sum, term| sum + term)
            }
        }
    };
}
