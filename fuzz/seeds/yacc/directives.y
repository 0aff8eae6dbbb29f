%no-default-prec
%glr-parser
%code requires { "}" }
%destructor { f($$); } <*>
%nonassoc LOW
%nonassoc 'x'
%expect-rr 1
%%
s: o 'x' %dprec 1 | t %merge <m>; o: %prec LOW | 'x'; t: 'x' | u; u: u 'y';
