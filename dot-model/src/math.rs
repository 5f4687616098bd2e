//! Angles, powers and logarithms that give the same bits on every platform.
//!
//! Those of `std` and `kurbo` come from the platform's C library, and differ in the last bit. An iterative layout
//! makes another picture of that. `clippy.toml` forbids them.

use kurbo::{Affine, Vec2};
pub use libm::{acos, atan, atan2, cos, hypot, log as ln, pow, powf, sin, sincos, sincosf};

/// The vector of length 1 at an angle in radians.
pub fn unit(angle: f64) -> Vec2 {
    let (sin, cos) = sincos(angle);
    Vec2::new(cos, sin)
}

/// The angle of `vector`, in radians.
pub fn angle(vector: Vec2) -> f64 {
    atan2(vector.y, vector.x)
}

/// A turn about the origin, from the x axis toward the y axis.
pub fn rotation(angle: f64) -> Affine {
    let (sin, cos) = sincos(angle);
    Affine::new([cos, sin, -sin, cos, 0.0, 0.0])
}
