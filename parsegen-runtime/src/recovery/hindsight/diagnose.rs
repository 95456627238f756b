//! From an error to its likeliest cause, and a way for the real parser to go on.

use alloc::vec::Vec;

use super::bridge::Bridge;
use super::hypothesis::{Cause, Cost, Hypothesis, Jump};
use super::misreading::Misreading;
use super::outline::{Outline, Outlines};
use super::race::{Race, Runner};
use super::suspects::Suspects;
use super::trail::{Anchor, Trail};
use crate::Span;
use crate::contract::{Bracket, State, Tables, Token};
use crate::recovery::changes::Changes;
use crate::recovery::input::{Edit, Explorer, Lookahead, Place};
use crate::simulate::StateStack;

/// A race may take this many times the steps of its trail, besides the budget.
const STEPS_PER_TRAIL_STEP: usize = 16;
/// No more of those count. Only a very ambiguous input takes so many.
const MOST_STEPS_PER_TOKEN: usize = 256;

pub struct Case<'a> {
    pub text: &'a [u8],
    /// The real stack, and the token that does not fit it.
    pub states: &'a StateStack,
    pub wrong: Span,
    /// What the search found there.
    pub searched: Option<&'a [Edit]>,
    /// How many tokens from the error on must parse for a hypothesis to count.
    pub convincing: usize,
    /// How many have been reported.
    pub errors: usize,
    pub start: State,
    /// The steps that are left to spend.
    pub budget: &'a mut usize,
}

pub struct Diagnosis<Spot> {
    pub cause: Cause,
    pub changes: Changes,
    /// The mistake lies before the last token that was read.
    pub is_earlier: bool,
    /// The start of what a missing closer would have closed.
    pub opener: Option<Span>,
    pub remedy: Remedy<Spot>,
    /// Only under `%tree`.
    pub misreading: Option<Misreading>,
}

pub enum Remedy<Spot> {
    /// Edits from the wrong token on.
    Script(Vec<Edit>),
    Bridge(Bridge<Spot>),
}

/// `None` if it finds nothing convincing, or if the text no longer reads as it did.
pub fn diagnose<T: Tables, Spot: Place>(
    tables: &T,
    input: &mut dyn Lookahead<Spot>,
    anchor: Anchor<Spot>,
    case: Case<'_>,
) -> Option<Diagnosis<Spot>> {
    let mut anchor = anchor.approach(tables, input, case.wrong.start)?;
    let explorer = &mut Explorer::new(anchor.states.simulate(tables), input);
    let outlines = &mut Outlines::new(case.text);
    let start = explorer.start_at(anchor.spot);
    let trail = &Trail::follow(
        explorer,
        outlines,
        start,
        Outline::at(anchor.end),
        case.wrong,
    )?;
    if explorer.simulation.stack(trail.wrong().trial.fork) != *case.states {
        return None;
    }
    let trail_steps =
        (explorer.simulation.steps).min(trail.footprints.len() * MOST_STEPS_PER_TOKEN);
    let free_steps = trail_steps * STEPS_PER_TRAIL_STEP;

    let mut found = Vec::from_iter(case.searched.map(|edits| searched(edits, trail.last())));
    // Errors can lead to where nothing may follow, as after a `return` that is taken to end a file.
    if case.errors > 1 {
        let jump = Some(Jump::Restart(case.start));
        found.push(Hypothesis {
            jump,
            ..Hypothesis::new(trail.last(), Vec::new(), Cause::Searched, Cost::LOST_BLOCK)
        });
    }
    let mut hypotheses = Suspects {
        explorer,
        outlines,
        trail,
        follows_error: case.errors > 0,
        found,
    }
    .gather();
    let mut race = |hypotheses: &[Hypothesis], least_passed| {
        Race {
            explorer,
            outlines,
            trail,
            hypotheses,
        }
        .run(free_steps + *case.budget, least_passed)
    };
    let mut winner = None;
    if case.errors > 0 {
        winner = lost_declaration(&mut hypotheses, &mut race);
    }
    let winner = winner.or_else(|| race(&hypotheses, case.convincing));
    *case.budget = case
        .budget
        .saturating_sub(explorer.simulation.steps.saturating_sub(free_steps));

    let Runner {
        hypothesis,
        stand_in,
        ..
    } = winner?;
    let hypothesis = &hypotheses[hypothesis];
    let is_earlier = hypothesis.at < trail.last();
    let remedy = match stand_in {
        _ if hypothesis.is_ahead(trail) => Remedy::Script(hypothesis.edits.clone()),
        // A stand-in would read the rest of the line with its quotes the wrong way round.
        Some(other) if !matches!(hypothesis.cause, Cause::Unterminated(_)) => {
            Remedy::Script(hypotheses[other].edits.clone())
        }
        _ => Remedy::Bridge(Bridge::new(explorer, trail, hypothesis)?),
    };
    let misreading = match &remedy {
        _ if hypothesis.is_ahead(trail) || !tables.language().has_tree => None,
        Remedy::Script(edits) => Misreading::new(explorer, trail, hypothesis, edits),
        Remedy::Bridge(_) => Misreading::new(explorer, trail, hypothesis, &[]),
    };
    let footprint = &trail.footprints[hypothesis.at];
    let previous = hypothesis
        .at
        .checked_sub(1)
        .map(|before| trail.footprints[before].token);
    Some(Diagnosis {
        cause: hypothesis.cause,
        changes: Changes::new(
            explorer,
            footprint.trial,
            footprint.outline.end,
            previous,
            &hypothesis.edits,
        ),
        is_earlier,
        opener: opener(tables, trail, hypothesis),
        remedy,
        misreading,
    })
}

fn searched(edits: &[Edit], at: usize) -> Hypothesis {
    let changes = edits.iter().filter(|&&edit| edit != Edit::Keep).count();
    Hypothesis::new(at, edits.into(), Cause::Searched, Cost::EDIT * changes)
}

/// An earlier error may have cost a declaration, and then often several. The next such name may be
/// only a token away, so this race is among the likeliest hypotheses alone, and asks for less.
fn lost_declaration<Spot>(
    hypotheses: &mut [Hypothesis],
    race: &mut impl FnMut(&[Hypothesis], usize) -> Option<Runner<Spot>>,
) -> Option<Runner<Spot>> {
    let is_undeclared = |hypothesis: &Hypothesis| matches!(hypothesis.cause, Cause::Undeclared(_));
    if !hypotheses.iter().any(is_undeclared) {
        return None;
    }
    hypotheses.sort_by_key(|hypothesis| hypothesis.cost > Cost::UNDECLARED);
    let likeliest = hypotheses.partition_point(|hypothesis| hypothesis.cost <= Cost::UNDECLARED);
    race(&hypotheses[..likeliest], 2).filter(|winner| is_undeclared(&hypotheses[winner.hypothesis]))
}

fn opener<Spot: Place>(
    tables: &impl Tables,
    trail: &Trail<Spot>,
    hypothesis: &Hypothesis,
) -> Option<Span> {
    let (Cause::Unclosed, &Edit::Insert(closer)) = (hypothesis.cause, hypothesis.edits.first()?)
    else {
        return None;
    };
    let language = tables.language();
    let bracket = |token: Token| language.traits(token).bracket;
    if bracket(closer) == Bracket::Close {
        let mut open = 1;
        let mut earlier = trail.footprints[..hypothesis.at].iter().rev();
        let opener = earlier.find(|footprint| {
            open += i32::from(bracket(footprint.token) == Bracket::Close)
                - i32::from(bracket(footprint.token) == Bracket::Open);
            open == 0
        });
        return opener.map(|footprint| footprint.span);
    }
    // A keyword such as `end` closes the last line that began outside its block.
    let nesting = trail.footprints[hypothesis.at].line?.nesting;
    let (start, _) = trail
        .lines_before(hypothesis.at)
        .find(|(_, line)| line.nesting < nesting)?;
    let is_keyword = language
        .vocabulary
        .name(closer)
        .text
        .starts_with(char::is_alphabetic);
    is_keyword.then_some(trail.footprints[start].span)
}
