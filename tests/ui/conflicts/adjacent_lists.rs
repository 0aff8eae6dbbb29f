// The first use of the repetition is not the one at fault.
lrgen::grammar! {
    S -> one $(id),+
       | two $(id),+ , $(id),+;
}

fn main() {}
