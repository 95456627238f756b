//! What the compiler is told of paths that are rare.

/// For what cannot happen while the parts agree, as those made from one grammar do.
#[cold]
#[inline(never)]
pub fn out_of_step() -> ! {
    unreachable!("parsegen: the parts of a parser are out of step")
}

/// Marks a path as rare, so that the compiler keeps its registers for the others.
#[cold]
#[inline(always)]
pub fn unlikely() {}
