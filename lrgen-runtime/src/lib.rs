//! The driver behind generated parsers.
