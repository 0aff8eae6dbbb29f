/* An `else` may belong to either of two `if`s. */
%token IF THEN ELSE E OTHER
%%
stmt: IF E THEN stmt
    | IF E THEN stmt ELSE stmt
    | OTHER ;
