//! Real files with mistakes in them, and what `recover` makes of each.

use fastrand::Rng;
use parsegen_runtime::{Recovered, Renderer};

use super::make::{KINDS, Kind, Mistake, apply, mistake};
use super::words::{Language, Word, words};

pub struct File<'a> {
    pub source: &'a str,
    language: Language,
    words: Vec<Word<'a>>,
}

pub struct Case<'a> {
    pub original: &'a str,
    pub text: String,
    /// Of each mistake, from 0.
    pub lines: Vec<usize>,
}

pub struct Outcome {
    /// For each error, the line of its first repair, or else its own.
    pub lines: Vec<usize>,
    pub has_value: bool,
}

impl Outcome {
    fn new<T, E>(text: &str, recovered: Recovered<T, E>) -> Self {
        let renderer = Renderer::new(text, "");
        let spans = recovered.errors.iter().map(|error| {
            error
                .repairs()
                .first()
                .map_or(error.span(), |repair| repair.span())
        });
        Self {
            lines: spans
                .map(|span| renderer.line_column(span.start).0 - 1)
                .collect(),
            has_value: recovered.value.is_some(),
        }
    }
}

impl Language {
    pub fn parses(self, text: &str) -> bool {
        match self {
            Self::C => c_example::parse(text).is_ok(),
            Self::Lua => lua::parse(text.as_bytes()).is_ok(),
        }
    }

    pub fn recover(self, text: &str) -> Outcome {
        match self {
            Self::C => Outcome::new(text, c_example::recover(text)),
            Self::Lua => Outcome::new(text, lua::recover(text.as_bytes())),
        }
    }
}

impl<'a> File<'a> {
    pub fn new(source: &'a str, language: Language) -> Self {
        Self {
            source,
            language,
            words: words(source, language),
        }
    }

    /// One that is a syntax error, at some word of `among`.
    fn mistake(
        &self,
        kind: Kind,
        among: std::ops::Range<usize>,
        rng: &mut Rng,
    ) -> Option<(usize, Mistake)> {
        const TRIES: usize = 300;
        let (index, mistake) = (0..TRIES).take_while(|_| !among.is_empty()).find_map(|_| {
            let index = rng.usize(among.clone());
            Some((
                index,
                mistake(kind, self.language, &self.words, index, rng)?,
            ))
        })?;
        (!self.language.parses(&apply(self.source, &[&mistake]))).then_some((index, mistake))
    }

    fn case(&self, mistakes: &[&Mistake]) -> Case<'a> {
        Case {
            original: self.source,
            text: apply(self.source, mistakes),
            lines: mistakes.iter().map(|it| it.line).collect(),
        }
    }

    pub fn single(&self, kind: Kind, rng: &mut Rng) -> Option<Case<'a>> {
        let (_, mistake) = self.mistake(kind, 0..self.words.len(), rng)?;
        Some(self.case(&[&mistake]))
    }

    /// Two of any kinds, on different lines and at most five apart.
    pub fn pair(&self, rng: &mut Rng) -> Option<Case<'a>> {
        let [(first, _), (second, _)] = [(); 2].map(|()| KINDS[rng.usize(..KINDS.len())]);
        let (_, first) = self.mistake(first, 0..self.words.len(), rng)?;
        let after = |lines: usize| {
            self.words
                .partition_point(|word| word.line <= first.line + lines)
        };
        let (_, second) = self.mistake(second, after(0)..after(5), rng)?;
        Some(self.case(&[&first, &second])).filter(|case| !self.language.parses(&case.text))
    }
}

/// Each from a file drawn anew. There are fewer if the files have no place for them.
pub fn draw<'a>(
    files: &[File<'a>],
    count: usize,
    seed: u64,
    make: impl Fn(&File<'a>, &mut Rng) -> Option<Case<'a>>,
) -> Vec<Case<'a>> {
    let mut rng = Rng::with_seed(seed);
    (0..count * 50)
        .filter_map(|_| make(&files[rng.usize(..files.len())], &mut rng))
        .take(count)
        .collect()
}
