%precedence 'b'
%precedence EMPTY
%%
s: a s 'x' | 'b' ;
a: %empty %prec EMPTY ;
