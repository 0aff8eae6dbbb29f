//! What generated parsers do. The whole suite runs once through each driver.

mod support;

macro_rules! suite {
    ($driver:ident, $dollar:tt) => {
        #[path = "."]
        #[allow(clippy::duplicate_mod)]
        mod $driver {
            macro_rules! grammar {
                ($dollar($dollar body:tt)*) => {
                    lrgen::grammar! { %driver $driver; $dollar($dollar body)* }
                };
            }

            mod errors;
            #[cfg(feature = "lexer")]
            mod lexer;
            mod precedence;
            mod push;
            mod recovery;
            mod repetition;
            mod robustness;
            mod spans;
            mod templates;
            mod tokens;
            mod trees;
            mod values;
        }
    };
}

suite!(tables, $);
suite!(direct, $);
