//! On any input, the drivers agree with each other, and `recover` ends and agrees with `parse`.

#![no_main]

use std::collections::HashSet;
use std::fmt::Debug;
use std::rc::Rc;

use parsegen_runtime::{ErrorKind, ParseError, Recovered};

macro_rules! parsers {
    ($($algorithm:ident),*) => {$(
        mod $algorithm {
            parsers!(@in $algorithm: both, error_rules, lexing, operators, repair, scanning);
        }
    )*};
    (@in $algorithm:ident: $($grammar:ident),*) => {$(
        pub mod $grammar {
            include!(concat!(env!("OUT_DIR"), "/", stringify!($algorithm), "/", stringify!($grammar), ".rs"));
        }
    )*};
}

parsers!(lalr1, ll1, descent);

mod glr {
    parsers!(@in glr: asking, unsettled);
}

type Outcome<T> = (Result<T, ParseError>, Recovered<T>);

fn compare<T: Debug + PartialEq>(input: &str, outcomes: [Outcome<T>; 3]) {
    let brief = |error: &ParseError| (error.kind(), error.span(), error.expected().to_vec());
    let first = outcomes[0].0.as_ref().map_err(brief);
    for (parsed, recovered) in &outcomes {
        for error in recovered.errors.iter().chain(parsed.as_ref().err()) {
            assert!(
                input.get(error.span().range()).is_some()
                    && error.render(input, "input").contains('^')
            );
        }
        let recovered = recovered.errors.first().map_or_else(
            || Ok(recovered.value.as_ref().expect("no errors, so a value")),
            |it| Err(brief(it)),
        );
        assert_eq!(recovered, first);
        // Under descent a failing action can come before the syntax error, and nesting has a lower limit.
        if !parsed
            .as_ref()
            .is_err_and(|it| matches!(it.kind(), ErrorKind::User | ErrorKind::TooDeep))
        {
            assert_eq!(parsed.as_ref().map_err(brief), first);
        }
    }
}

fn check_glr<T: Debug + PartialEq>(parsed: Result<T, ParseError>, recovered: Recovered<T>) {
    match parsed {
        Ok(value) => assert_eq!(recovered.into_result().ok(), Some(value)),
        Err(error) => assert!(
            recovered
                .errors
                .iter()
                .any(|own| own.span() == error.span())
        ),
    }
}

macro_rules! check {
    ($input:ident, $grammar:ident::{$parse:ident, $recover:ident} $(, $param:expr)?) => {
        compare($input, [
            (lalr1::$grammar::$parse($input $(, $param)?), lalr1::$grammar::$recover($input $(, $param)?)),
            (ll1::$grammar::$parse($input $(, $param)?), ll1::$grammar::$recover($input $(, $param)?)),
            (descent::$grammar::$parse($input $(, $param)?), descent::$grammar::$recover($input $(, $param)?)),
        ])
    };
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((choice, Ok(input))) = data
        .split_first()
        .map(|(choice, rest)| (choice % 10, str::from_utf8(rest)))
    else {
        return;
    };
    let alive = Rc::new(());
    match choice {
        0 => check!(input, repair::{parse, recover}),
        1 => check!(input, error_rules::{parse, recover}, &alive),
        2 => check!(input, error_rules::{parse_eager, recover_eager}, &alive),
        3 => check!(input, error_rules::{parse_stubborn, recover_stubborn}, &alive),
        4 => check!(input, both::{parse, recover}),
        5 => check!(input, lexing::{parse, recover}),
        6 => check!(input, operators::{parse_statement, recover_statement}),
        7 => check_glr(glr::asking::parse(input), glr::asking::recover(input)),
        8 => check_glr(glr::unsettled::parse(input), glr::unsettled::recover(input)),
        _ => check!(input, scanning::{parse, recover}, &mut HashSet::from(["t"])),
    }
    assert_eq!(Rc::strong_count(&alive), 1);
});
