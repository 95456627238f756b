//! Trees with no compile, and that compiled parsers give the same.

use fastrand::Rng;
use parsegen_core::Algorithm;
use parsegen_core::explain::Effort;
use parsegen_core::live::LiveParser;
use parsegen_core::lower::Lowered;
use parsegen_core::pipeline::Tables;
use parsegen_tools::interpret::{Lexer, Lossless, Recovery, Start, Subject};

use crate::{laws, read};

pub struct Live {
    pub lowered: Lowered,
    pub tables: Tables,
    pub lexer: Lexer,
    parser: LiveParser,
}

impl Live {
    pub fn new(grammar: &str, algorithm: Algorithm) -> Option<Self> {
        let lowered = read::lowered(grammar)?;
        let tables = read::tables(&lowered, algorithm, Effort::Count);
        let (parser, lexer) = (tables.live(&lowered), Lexer::new(&lowered)?);
        Some(Self {
            lowered,
            tables,
            lexer,
            parser,
        })
    }

    /// The tree, once it is seen to keep the laws and to have the errors of `recover`.
    pub fn tree<'a>(&self, input: &'a str) -> Lossless<'a> {
        let bytes = input.as_bytes();
        let lossless = Lossless::new(
            &self.lowered,
            &self.parser,
            &self.lexer,
            Start::FIRST,
            bytes,
        );
        laws::check(&lossless.tree, bytes);
        let recovery = Recovery::new(
            &self.parser,
            Start::FIRST,
            Subject::Text(&self.lexer, bytes),
            "",
        );
        assert_eq!(lossless.recovery("").text(), recovery.text());
        lossless
    }
}

/// Some edits, each of which drops a stretch, repeats one, or adds one of `noise`.
pub fn mutated(text: &str, noise: &[&str], rng: &mut Rng) -> String {
    let mut characters: Vec<char> = text.chars().collect();
    for _ in 0..[1, 1, 2, 3, 20][rng.usize(..5)] {
        let start = rng.usize(..=characters.len());
        let stretch = start..characters.len().min(start + [1, 1, 3, 12][rng.usize(..4)]);
        let new = match rng.u8(..3) {
            0 => Vec::new(),
            1 => characters[stretch.clone()].repeat(2),
            _ => rng
                .choice(noise)
                .unwrap()
                .chars()
                .chain(characters[stretch.clone()].iter().copied())
                .collect(),
        };
        characters.splice(stretch, new);
    }
    characters.into_iter().collect()
}

const NOISE: &[&str] = &[
    "{", "}", "(", ")", "\"", "/*", "#", "é", "\u{feff}", "\u{a0}", "\n", "\r\n", "  ", "\\\n",
    "\0", ";",
];

macro_rules! agree {
    ($($test:ident: $lr:ident $(and $ll:ident)?, $grammar:literal, $text:literal;)*) => {$(
        #[test]
        fn $test() {
            let live = Live::new(include_str!($grammar), Algorithm::Lalr1).unwrap();
            let rng = &mut Rng::with_seed(1);
            assert!(crate::$lr::tree($text).errors().is_empty());
            for _ in 0..400 {
                let input = &mutated($text, NOISE, rng);
                let tree = crate::$lr::tree(input);
                laws::check(&tree, input.as_bytes());
                assert_eq!(tree.to_string(), live.tree(input).to_string(), "{input:?}");
                assert_eq!(format!("{:?}", tree.errors()), format!("{:?}", crate::$lr::recover(input).errors));
                $(
                    let other = crate::$ll::tree(input);
                    laws::check(&other, input.as_bytes());
                    assert!(!tree.errors().is_empty() || tree.to_string() == other.to_string(), "{input:?}");
                )?
            }
        }
    )*};
}

agree! {
    on_blocks: lang and lang_ll, "../../grammars/lang.y",
        "#!run\n// One.\n@a pub fn f(x, y) -> z {\n  if x < 1 {\n    let s = \"s\"; /* two */\n  } else {\n    [1, (2 + y),];\n  }\n}\nfn g() {\n  x;\n}\n";
    on_lines: lines and lines_ll, "../../grammars/lines.y",
        "# One.\nif (a,\n b):\n  !if = \"x y\" # two\n  if c: \\\n\n    !d = ()\n\n!e = f\n";
    under_glr: merged, "../../lr/merged.y", "1 + 2 # one\n + (3 + 4 + 5) ;\nx = # two\n = >\n(6) ;";
}
