// Shifting by default would reject `n , z`.
lrgen::grammar! {
    S -> P , z;
    P -> n | n , n;
}

fn main() {}
