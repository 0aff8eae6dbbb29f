// Each use of a template is a rule of its own.
lrgen::grammar! {
    Item -> Maybe<pub> fn name
          | Maybe<unsafe> fn { };
    Maybe<X> -> %empty | X;
}

fn main() {}
