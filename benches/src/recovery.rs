//! Automatic repair, beside lrpar's.

use fastrand::Rng;
use parsegen_runtime::Recovered;

use crate::inputs::random::pick;
use crate::markdown::{header, labelled_row, milliseconds};
use crate::measure::{interleaved, seconds, timed};
use crate::parsers::lang;
use crate::{hand, inputs, mutation};

pub const MUTATIONS: usize = 2_000;

/// How one parser has done on broken inputs.
#[derive(Default)]
pub struct Tally {
    inputs: usize,
    /// The inputs in which every error had a repair.
    repaired: usize,
    errors: usize,
    seconds: f64,
}

impl Tally {
    pub const COLUMNS: [&str; 3] = ["repaired", "errors a mutation", "time a mutation"];

    /// `recover` tells, for each error that it reports, whether it found a repair.
    pub fn add(&mut self, recover: impl FnOnce() -> Vec<bool>) {
        let (has_repair, seconds) = timed(recover);
        self.inputs += 1;
        self.repaired += usize::from(!has_repair.contains(&false));
        self.errors += has_repair.len();
        self.seconds += seconds;
    }

    pub fn cells(&self) -> Vec<String> {
        let inputs = self.inputs as f64;
        vec![
            format!("{:.2}%", 100.0 * self.repaired as f64 / inputs),
            format!("{:.3}", self.errors as f64 / inputs),
            format!("{:.3} ms", 1e3 * self.seconds / inputs),
        ]
    }
}

/// For each error, whether it has a repair.
pub fn repaired<T, E>(recovered: Recovered<T, E>) -> Vec<bool> {
    let errors = recovered.errors.iter();
    errors.map(|error| !error.repairs().is_empty()).collect()
}

struct Contender {
    name: &'static str,
    recover: fn(&str) -> Vec<bool>,
}

/// The first is the baseline.
const CONTENDERS: [Contender; 3] = [
    Contender {
        name: "lrpar",
        recover: lang::lrpar_recover,
    },
    Contender {
        name: "parsegen lalr1",
        recover: |program| repaired(lang::lalr1::recover(program)),
    },
    Contender {
        name: "parsegen ll1 and descent",
        recover: |program| repaired(lang::ll1::recover(program)),
    },
];

pub fn report() {
    let mut rng = Rng::with_seed(2);
    repair_mutations(&mut rng);

    header("`recover` on garbage", &["", "500 kB", "5 MB", "ratio"]);
    let tokens = "fn let if else a 1 ( ) { } [ ] , ; = + - ? : $ \n";
    let tokens: Vec<&str> = tokens.split(' ').collect();
    time_on_garbage(&mut rng, "random tokens", &tokens);
    time_on_garbage(&mut rng, "an ever deeper stack", &["a$="]);
}

fn repair_mutations(rng: &mut Rng) {
    let mut tallies = CONTENDERS.map(|_| Tally::default());
    for _ in 0..MUTATIONS {
        let program = broken_program(rng);
        for (contender, tally) in CONTENDERS.iter().zip(&mut tallies) {
            tally.add(|| (contender.recover)(&program));
        }
    }
    let columns = [&[""][..], &Tally::COLUMNS, &["relative"]].concat();
    header("Repair of 2,000 one-token mutations", &columns);
    for (contender, tally) in CONTENDERS.iter().zip(&tallies) {
        let mut cells = tally.cells();
        cells.push(format!("{:.3}", tally.seconds / tallies[0].seconds));
        labelled_row(contender.name, &cells);
    }
}

/// A program that no longer parses, since one token was deleted, inserted or replaced.
fn broken_program(rng: &mut Rng) -> String {
    loop {
        let program = inputs::lang::program(rng, 1_500);
        let tokens = lang::tokens(&program).flatten();
        let ranges: Vec<_> = tokens.map(|(start, _, end)| start..end).collect();
        let mutant = mutation::mutate(rng, program.as_bytes(), &ranges);
        let mutant = String::from_utf8(mutant).expect("programs are ASCII");
        if hand::lang::parse(&mutant).is_none() {
            return mutant;
        }
    }
}

/// Prints one row. Its ratio is near 10 if recovery takes linear time.
fn time_on_garbage(rng: &mut Rng, name: &str, pieces: &[&str]) {
    let texts = [500_000, 5_000_000].map(|bytes| garbage(rng, pieces, bytes));
    let timings = interleaved(3, &texts, |text| seconds(|| lang::lalr1::recover(text)));
    let cells = [
        milliseconds(timings[0].seconds),
        milliseconds(timings[1].seconds),
        format!("{:.1}", timings[1].ratio),
    ];
    labelled_row(name, &cells);
}

fn garbage(rng: &mut Rng, pieces: &[&str], bytes: usize) -> String {
    let mut text = String::from("fn f() { ");
    while text.len() < bytes {
        text += *pick(rng, pieces);
        text += " ";
    }
    text
}
