// Sixteen levels of the same operators, twice.
lrgen::grammar! {
    S -> L0 | M0;
    L0 -> L0 o0 L1 | L1; M0 -> M0 o0 M1 | M1;
    L1 -> L1 o1 L2 | L2; M1 -> M1 o1 M2 | M2;
    L2 -> L2 o2 L3 | L3; M2 -> M2 o2 M3 | M3;
    L3 -> L3 o3 L4 | L4; M3 -> M3 o3 M4 | M4;
    L4 -> L4 o4 L5 | L5; M4 -> M4 o4 M5 | M5;
    L5 -> L5 o5 L6 | L6; M5 -> M5 o5 M6 | M6;
    L6 -> L6 o6 L7 | L7; M6 -> M6 o6 M7 | M7;
    L7 -> L7 o7 L8 | L8; M7 -> M7 o7 M8 | M8;
    L8 -> L8 o8 L9 | L9; M8 -> M8 o8 M9 | M9;
    L9 -> L9 o9 L10 | L10; M9 -> M9 o9 M10 | M10;
    L10 -> L10 o10 L11 | L11; M10 -> M10 o10 M11 | M11;
    L11 -> L11 o11 L12 | L12; M11 -> M11 o11 M12 | M12;
    L12 -> L12 o12 L13 | L13; M12 -> M12 o12 M13 | M13;
    L13 -> L13 o13 L14 | L14; M13 -> M13 o13 M14 | M14;
    L14 -> L14 o14 L15 | L15; M14 -> M14 o14 M15 | M15;
    L15 -> L15 o15 L16 | L16; M15 -> M15 o15 M16 | M16;
    L16 -> n | (L0);
    M16 -> n | (M0);
}

fn main() {}
