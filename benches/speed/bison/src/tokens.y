/* The settings for a grammar over tokens: no globals, no locations, no translation of token numbers, and a lexer
   that is one pointer in a register. */
%define api.pure full
%define api.token.raw
%define api.value.type {uint32_t}
%parse-param {const Lexeme *next} {uint32_t *result}

%code requires {
#include "actions.h"
typedef struct { uint32_t kind, value; } Lexeme;
}

%code {
#undef yylex
#undef yyerror
#define yylex(out) (*(out) = next->value, (int) (next++)->kind)
#define yyerror(...) ((void) yynerrs)
}

