// Two alternatives with the same symbols, once a group is left out.
lrgen::grammar! {
    S -> k v
       | k $(w)? v;
}

fn main() {}
