//! The text of one Haskell file to its syntax tree, with the layout rule. It resolves no names.

pub mod ast;
pub mod parser;
pub mod preprocess;
