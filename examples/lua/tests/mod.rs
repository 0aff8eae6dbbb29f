mod errors;
mod luac;
mod tokens;
mod trees;
