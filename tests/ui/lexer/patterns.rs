//! Patterns from which no lexer can be made.

mod overlap {
    lrgen::grammar! { %regex dec = "[0-9]+"; %regex hex = "[0-9a-f]+"; S -> "#" dec | "$" hex }
}

mod overlap_with_skip {
    lrgen::grammar! { %skip r"\s+"; %regex line = "\n"; S -> line }
}

mod empty_match {
    lrgen::grammar! { %regex pad = "_*"; S -> $(pad)* ! }
}

mod no_match {
    lrgen::grammar! { %regex a = "[a&&b]"; S -> a }
}

mod invalid {
    lrgen::grammar! { %regex a = "[a-z"; S -> a }
}

mod anchor {
    lrgen::grammar! { %regex a = "^a"; S -> a }
}

mod lazy {
    lrgen::grammar! { %skip r"/\*.*?\*/"; S -> a }
}

mod never_wins {
    lrgen::grammar! { %regex a = "if"; S -> a if }
}

mod unicode_classes {
    lrgen::grammar! { %regex word = r"\p{L}{2,12}"; %regex id = r"_\w*"; S -> word id }
}

mod exponential {
    lrgen::grammar! { %regex a = "[ab]*a[ab]{20}"; S -> a }
}

fn main() {}
