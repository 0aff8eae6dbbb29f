//! Automata, tables and yacc files. `LRGEN_TEST_SCALE=100` runs each property on 100 times the seeds.

mod bison;
mod convert;
mod corpus;
mod endless;
mod ielr;
mod limits;
mod naive;
mod properties;
mod resolve;
mod rules;
mod support;
mod textbook;
mod yacc_errors;
mod yacc_reader;
