//! Random grammars and slow, obvious references for lrgen's tests.
//!
//! ```
//! use lrgen_testkit::{Parses, Rng, Shape, earley, random_grammar, random_sentence};
//!
//! let mut rng = Rng::new(7);
//! let grammar = random_grammar(&mut rng, Shape::PLAIN);
//! let sentence = random_sentence(&mut rng, &grammar, 10);
//! assert_ne!(earley(&grammar, &sentence).parses, Parses::None);
//! ```

mod earley;
mod grammars;
mod plan;
mod print;
mod rng;
mod sentences;

pub use earley::{Parses, Recognition, earley};
pub use grammars::{Shape, random_grammar, spec_of};
pub use plan::Plan;
pub use print::{to_macro, to_yacc};
pub use rng::{Rng, seeds};
pub use sentences::{mutate, random_sentence, sample_inputs, show_sentence};
