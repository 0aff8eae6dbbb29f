%{ int x; %}
%union { int n; }
%token <n> NUM 300 "number"
%left '+' '-'
%right '^'
%precedence NEG
%type <n> e
%%
e: e '+' e { $$ = $1 + $3; } | e '^' e | '-' e %prec NEG | '(' e ')' | "number" ;
%%
int main() {}
