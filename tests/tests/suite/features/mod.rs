//! What compiled parsers compute. Every test here runs under each family of algorithm, and as code.

mod actions;
mod examples;
pub mod input;
mod keywords;
mod optionals;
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
