// grammar! { in a comment }
const TEXT: &str = "grammar! { in a string }";

macro_rules! wrapper {
    ($($body:tt)*) => { lrgen::grammar! { $($body)* } };
}

mod lists {
    lrgen::grammar! {
        %parser pub Lists;
        %start List, Item as ItemParser;
        List -> [ $(Item),* ];
        Item -> id | List;
    }
}

fn main() {
    grammar!(%parser Sums; %algorithm slr; E -> E + int | int);
}
