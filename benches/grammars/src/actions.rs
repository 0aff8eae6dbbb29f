//! The functions that actions call. `speed/bison/src/actions.h` has the same in C.

/// Adds a value to a checksum. A change in either argument always changes the result.
#[inline]
pub fn mix(checksum: u32, value: u32) -> u32 {
    (checksum ^ value).wrapping_mul(0x9E37_79B1)
}

/// Wraps on overflow.
#[inline]
pub fn add(a: u32, b: u32) -> u32 {
    a.wrapping_add(b)
}

/// Wraps on overflow.
#[inline]
pub fn subtract(a: u32, b: u32) -> u32 {
    a.wrapping_sub(b)
}

/// Wraps on overflow.
#[inline]
pub fn multiply(a: u32, b: u32) -> u32 {
    a.wrapping_mul(b)
}

/// Makes the divisor odd, so that it is never zero.
#[inline]
pub fn divide(a: u32, b: u32) -> u32 {
    a / (b | 1)
}
