// One mistake, and 900 cells of the table.
lrgen::grammar! {
    E -> n
       | E o1 E | E o2 E | E o3 E | E o4 E | E o5 E | E o6 E
       | E o7 E | E o8 E | E o9 E | E o10 E | E o11 E | E o12 E
       | E o13 E | E o14 E | E o15 E | E o16 E | E o17 E | E o18 E
       | E o19 E | E o20 E | E o21 E | E o22 E | E o23 E | E o24 E
       | E o25 E | E o26 E | E o27 E | E o28 E | E o29 E | E o30 E;
}

fn main() {}
