//! Chains of cubic Béziers, which is what edges and rounded shapes are drawn as.

use kurbo::{CubicBez, ParamCurve, Point};

/// A view of 3n+1 control points as n cubics, each starting where the one before ends.
///
/// ```
/// use dot_model::Curve;
///
/// let controls = [0.0, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0].map(|x| (x, 0.0).into());
/// assert_eq!(Curve::new(&controls).cubics().count(), 2);
/// assert_eq!(Curve::new(&controls).samples(4).count(), 9);
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Curve<'a>(&'a [Point]);

impl<'a> Curve<'a> {
    /// Points left over after the last whole cubic are ignored.
    pub fn new(controls: &'a [Point]) -> Self {
        Self(controls)
    }

    /// The cubics, from first to last.
    pub fn cubics(
        self,
    ) -> impl DoubleEndedIterator<Item = CubicBez> + ExactSizeIterator + Clone + use<'a> {
        self.0.windows(4).step_by(3).map(|c| CubicBez::new(c[0], c[1], c[2], c[3]))
    }

    /// The first point, and then `steps` points of each cubic: a polyline that follows the curve.
    pub fn samples(self, steps: u32) -> impl Iterator<Item = Point> + Clone + use<'a> {
        let of = move |cubic: CubicBez| {
            (1..=steps).map(move |step| cubic.eval(f64::from(step) / f64::from(steps)))
        };
        self.0.first().copied().into_iter().chain(self.cubics().flat_map(of))
    }
}
