//! What compiled parsers compute. Every test here runs under each family of algorithm, and as code.

mod actions;
mod contextual;
mod end_token;
mod examples;
mod hindsight;
pub mod input;
mod keywords;
mod lines;
mod made_up;
mod optionals;
mod patterns;
mod prefix;
mod recovery;
mod rules;
pub mod types;

/// Makes the modules `lalr1`, `code`, `ll1` and `descent`, each with these parsers and these items.
macro_rules! under_each_algorithm {
    (@one $algorithm:ident [$($parser:ident),*] $($item:item)*) => {
        mod $algorithm {
            #[allow(unused_imports)]
            use super::*;
            $(parsegen_tests::parser!($parser, stringify!($algorithm));)*
            $($item)*
        }
    };
    ($parsers:tt $($item:item)*) => {
        $crate::features::under_each_algorithm!(@one lalr1 $parsers $($item)*);
        $crate::features::under_each_algorithm!(@one code $parsers $($item)*);
        $crate::features::under_each_algorithm!(@one ll1 $parsers $($item)*);
        $crate::features::under_each_algorithm!(@one descent $parsers $($item)*);
    };
}
use under_each_algorithm;

/// On a thread of the size that `std::thread::spawn` gives.
pub fn on_small_stack<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    std::thread::scope(|scope| {
        std::thread::Builder::new()
            .stack_size(2 << 20)
            .spawn_scoped(scope, work)
            .unwrap()
            .join()
            .unwrap()
    })
}

/// Each error as `Display` gives it, and so with its line and column.
pub fn messages<T, E: std::fmt::Display>(
    recovered: &parsegen_runtime::Recovered<T, E>,
) -> Vec<String> {
    recovered.errors.iter().map(ToString::to_string).collect()
}

/// What `parse` gives, once `recover` has been seen to give the same.
macro_rules! read {
    ($parser:ident, $input:expr) => {{
        let (parsed, recovered) = ($parser::parse($input).unwrap(), $parser::recover($input));
        assert_eq!($crate::features::messages(&recovered), [""; 0]);
        assert_eq!(recovered.value.as_ref(), Some(&parsed));
        parsed
    }};
}
use read;
