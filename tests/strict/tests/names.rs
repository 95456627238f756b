//! Generated code must mean the same whatever the user names things.

#![allow(
    dead_code,
    non_camel_case_types,
    non_upper_case_globals,
    non_snake_case,
    unused_macros
)]

/// Names that generated code would be likely to use, with other meanings.
macro_rules! shadow {
    () => {
        shadow!(@constants value token span error input source values sink parser depth rule base
            found reduction after flaw text result it then held stacks params lowest above debt
            keyword fallback byte at len start end state symbol cause next Ok Err Some None);
        shadow!(@types Result Option Box Default Clone Into From Iterator IntoIterator Debug Send Sync
            Token Span State Rule Tables Source Sink Values Lexer Language Cells Matrix PhantomData
            Range ParseError usize u16 u32 bool);
        mod core {}
        mod std {}
        mod alloc {}

        /// It would capture any method call on the runtime's types.
        trait Greedy {
            shadow!(@methods push pop peek last take text span lex next into clone map_err is_empty run feed);
        }
        impl<T> Greedy for T {}
    };
    (@constants $($name:ident)*) => { $(const $name: i8 = 0;)* };
    (@types $($name:ident)*) => { $(struct $name {})* };
    (@methods $($name:ident)*) => { $(fn $name(&self) {})* };
}

macro_rules! under {
    ($($algorithm:ident)*) => {$(
        mod $algorithm {
            mod text {
                shadow!();
                include!(concat!(env!("OUT_DIR"), "/", stringify!($algorithm), "/text.rs"));
            }
            mod tokens {
                shadow!();
                include!(concat!(env!("OUT_DIR"), "/", stringify!($algorithm), "/tokens.rs"));
            }

            #[test]
            fn the_parsers_work() {
                let mut names = Vec::new();
                assert_eq!(text::parse("1 + 2 * 3; let let = (4); <a>;", &mut names, 1).unwrap(), [7, 5, 0]);
                assert_eq!(names, ["let", "a"]);
                assert_eq!(text::recover_Sum("2 *", &mut names, 1).value, Some(0));

                let mut parser = tokens::push_List::<i16>();
                parser.feed((b'n', 3), 0..1, &[7; 4]).unwrap();
                assert_eq!(parser.clone().finish(&[]).unwrap(), [(&7, 3)]);
            }
        }
    )*};
}

under!(lalr1 code ll1 descent);
