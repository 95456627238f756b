//! Tables whose cells only just fit, or only just do not.

/// A size, and a parser that tells where it stopped.
type Sized = (usize, fn(&str) -> Result<(), usize>);

fn tokens(input: &str) -> impl Iterator<Item = (Result<u8, ()>, std::ops::Range<usize>)> {
    input
        .bytes()
        .enumerate()
        .map(|(at, byte)| (Ok(byte), at..at + 1))
}

include!(concat!(env!("OUT_DIR"), "/sizes.rs"));

#[test]
fn every_state_keeps_its_number() {
    for &(states, parse) in CHAINS {
        let len = states - 2;
        assert_eq!(
            [len - 1, len, len + 1].map(|it| parse(&"a".repeat(it))),
            [Err(len - 1), Ok(()), Err(len)],
            "{states} states"
        );
    }
}

#[test]
fn every_production_keeps_its_number() {
    for &(productions, parse) in LADDERS {
        let most = productions / 2 - 1;
        assert_eq!(
            [0, most / 2, most].map(|it| parse(&("a".repeat(it) + "b"))),
            [Ok(()); 3],
            "{productions} productions"
        );
        assert_eq!(
            parse(&("a".repeat(most + 1) + "b")),
            Err(most + productions % 2),
            "{productions} productions"
        );
    }
}
