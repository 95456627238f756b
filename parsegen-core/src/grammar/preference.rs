//! What settles an ambiguity in a GLR parser.

use crate::source::Loc;

/// Those of one alternative.
#[derive(Clone, Debug, Default)]
pub struct Preference {
    pub dprec: Option<Dprec>,
    pub merge: Option<Merge>,
}

/// `%dprec N`.
#[derive(Clone, Copy, Debug)]
pub struct Dprec {
    pub rank: usize,
    pub loc: Loc,
}

/// `%merge <function>`.
#[derive(Clone, Debug)]
pub struct Merge {
    pub function: String,
    pub function_loc: Loc,
    pub loc: Loc,
}

impl Preference {
    /// Where each of the two is written.
    pub fn locs(&self) -> impl Iterator<Item = Loc> + use<> {
        let merge = self.merge.as_ref().map(|merge| merge.loc);
        self.dprec.map(|dprec| dprec.loc).into_iter().chain(merge)
    }

    pub fn is_stated(&self) -> bool {
        self.dprec.is_some() || self.merge.is_some()
    }
}
