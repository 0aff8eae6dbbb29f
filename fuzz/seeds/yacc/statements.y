%define lr.type canonical-lr
%expect 1
%start s.list other
%token IF ELSE error_ END 0 "end"
%%
s.list: %empty | s.list a-b[name] ;
a-b: IF { mid(); } a-b | IF a-b ELSE a-b | error '\n' | "=>" /* c */ Self ;
Self: '\'' | '\x41' ; other: Self // d
