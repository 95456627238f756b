//! Automatic repair, beside lrpar's.

use fastrand::Rng;

use crate::inputs;
use crate::measure::{header, interleaved, row, seconds};
use crate::parsers::lang;

pub const MUTATIONS: usize = 2_000;

#[derive(Default)]
pub struct Tally {
    repaired: usize,
    errors: usize,
    seconds: f64,
}

impl Tally {
    /// `recover` tells, for each error that it reports, whether it found a repair.
    pub fn add(&mut self, recover: impl FnOnce() -> Vec<bool>) {
        let mut errors = Vec::new();
        self.seconds += seconds(|| errors = recover());
        self.repaired += usize::from(errors.iter().all(|&repaired| repaired));
        self.errors += errors.len();
    }

    pub fn cells(&self) -> [String; 3] {
        let each = |total: f64| total / MUTATIONS as f64;
        [
            format!("{:.2}%", each(100.0 * self.repaired as f64)),
            format!("{:.3}", each(self.errors as f64)),
            format!("{:.3} ms", each(1e3 * self.seconds)),
        ]
    }
}

pub fn repaired<T, E>(recovered: parsegen_runtime::Recovered<T, E>) -> Vec<bool> {
    recovered
        .errors
        .iter()
        .map(|it| !it.repairs().is_empty())
        .collect()
}

type Recover = fn(&str) -> Vec<bool>;

pub fn report() {
    let contenders: [(&str, Recover); 3] = [
        ("lrpar", lang::lrpar_recover),
        ("parsegen lalr1", |it| repaired(lang::lalr1::recover(it))),
        ("parsegen ll1 and descent", |it| {
            repaired(lang::ll1::recover(it))
        }),
    ];
    let mut rng = Rng::with_seed(2);
    let broken = std::iter::repeat_with(|| {
        let program = inputs::lang(&mut rng, 1_500);
        let tokens: Vec<_> = lang::tokens(&program)
            .flatten()
            .map(|(start, _, end)| start..end)
            .collect();
        String::from_utf8(crate::mutation::mutate(
            &mut rng,
            program.as_bytes(),
            &tokens,
        ))
        .unwrap()
    });
    let mut tallies = contenders.map(|_| Tally::default());
    for program in broken
        .filter(|it| crate::hand::lang::parse(it).is_none())
        .take(MUTATIONS)
    {
        tallies
            .iter_mut()
            .zip(contenders)
            .for_each(|(tally, (_, recover))| tally.add(|| recover(&program)));
    }
    header(
        "Repair of 2,000 one-token mutations",
        &[
            "",
            "repaired",
            "errors a mutation",
            "time a mutation",
            "relative",
        ],
    );
    for (tally, (name, _)) in tallies.iter().zip(contenders) {
        row([name.into()]
            .into_iter()
            .chain(tally.cells())
            .chain([format!("{:.3}", tally.seconds / tallies[0].seconds)]));
    }

    header("`recover` on garbage", &["", "500 kB", "5 MB", "ratio"]);
    for (name, pieces) in [
        (
            "random tokens",
            "fn let if else a 1 ( ) { } [ ] , ; = + - ? : $ \n",
        ),
        ("an ever deeper stack", "a$="),
    ] {
        let pieces: Vec<_> = pieces.split(' ').collect();
        let garbage = [500_000, 5_000_000].map(|bytes| {
            let mut text = String::from("fn f() { ");
            while text.len() < bytes {
                text += &format!("{} ", pieces[rng.u32(..pieces.len() as u32) as usize]);
            }
            text
        });
        let times = interleaved(3, 2, |at| seconds(|| lang::lalr1::recover(&garbage[at])));
        row([
            name.into(),
            format!("{:.0} ms", 1e3 * times[0].0),
            format!("{:.0} ms", 1e3 * times[1].0),
            format!("{:.1}", times[1].1),
        ]);
    }
}
