//! `parsegen_build` on files, as build scripts use it.

mod clashes;
mod compiling;
mod package;
mod rebuilds;
