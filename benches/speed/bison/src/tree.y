/* JSON into the tree of workloads/src/tree.rs, whose lists grow as a Vec does. The lexer is that module's too. */
%define api.pure full
%define api.token.raw
%define api.value.type union
%define api.location.type {Span}
%locations
%parse-param {Source *source} {uint32_t *result}

%code requires {
#include <stdlib.h>
#include "actions.h"

typedef struct { size_t start, end; } Span;
typedef struct { const char *start; size_t length; } Text;
typedef struct { uint32_t kind; int64_t number; Text text; Span span; } Token;
typedef struct Source { void (*next)(struct Source *, Token *); } Source;

typedef struct { void *items; size_t length, capacity; } List;
typedef struct {
    Span span;
    enum { IS_NULL, IS_BOOL, IS_NUMBER, IS_STRING, IS_ARRAY, IS_OBJECT } kind;
    union { int64_t number; Text text; List list; };
} Json;
typedef struct { Text key; Json value; } Member;
}

%code {
#undef yylex
#undef yyerror
#define yylex(value, span) next_token(source, value, span)
#define yyerror(...) ((void) yynerrs)

/* No production is empty. */
#define YYLLOC_DEFAULT(whole, parts, count) \
    ((whole).start = YYRHSLOC(parts, 1).start, (whole).end = YYRHSLOC(parts, count).end)

static inline int next_token(Source *source, YYSTYPE *value, Span *span) {
    Token token;
    source->next(source, &token);
    if (token.kind == STRING) value->STRING = token.text;
    else value->NUMBER = token.number;
    *span = token.span;
    return (int) token.kind;
}

/* Makes room for one more item, and returns it. */
static inline void *push(List *list, size_t size) {
    if (list->length == list->capacity) {
        list->capacity = list->capacity ? 2 * list->capacity : 4;
        list->items = realloc(list->items, list->capacity * size);
        if (!list->items) abort();
    }
    return (char *) list->items + size * list->length++;
}
#define PUSH(list, Type, ...) (*(Type *) push(&(list), sizeof(Type)) = __VA_ARGS__)

static uint32_t checksum(const Json *json) {
    uint32_t sum = mix(json->span.start, json->span.end * 2);
    switch (json->kind) {
    case IS_NULL: break;
    case IS_BOOL: return mix(sum, 1 + json->number);
    case IS_NUMBER: return mix(sum, json->number);
    case IS_STRING: return mix(sum, json->text.length);
    case IS_ARRAY:
        for (size_t i = 0; i < json->list.length; i++) sum = mix(sum, checksum((Json *) json->list.items + i));
        break;
    case IS_OBJECT:
        for (size_t i = 0; i < json->list.length; i++) {
            const Member *member = (Member *) json->list.items + i;
            sum = mix(mix(sum, member->key.length), checksum(&member->value));
        }
    }
    return sum;
}

static void drop(Json *json) {
    if (json->kind != IS_ARRAY && json->kind != IS_OBJECT) return;
    for (size_t i = 0; i < json->list.length; i++)
        drop(json->kind == IS_ARRAY ? (Json *) json->list.items + i : &((Member *) json->list.items)[i].value);
    free(json->list.items);
}
}

/* Numbered in this order by lib.rs. */
%token <Text> STRING
%token <int64_t> NUMBER
%token TRUE FALSE NIL LBRACKET RBRACKET LBRACE RBRACE COMMA COLON
%type <Json> node
%type <List> elements members

%destructor { drop(&$$); } node
%destructor { drop(&(Json) {.kind = IS_ARRAY, .list = $$}); } elements
%destructor { drop(&(Json) {.kind = IS_OBJECT, .list = $$}); } members

%%

start : node { *result = checksum(&$1); drop(&$1); };

node
    : STRING                     { $$ = (Json) {@$, IS_STRING, .text = $1}; }
    | NUMBER                     { $$ = (Json) {@$, IS_NUMBER, .number = $1}; }
    | TRUE                       { $$ = (Json) {@$, IS_BOOL, .number = 1}; }
    | FALSE                      { $$ = (Json) {@$, IS_BOOL, .number = 0}; }
    | NIL                        { $$ = (Json) {@$, IS_NULL, .number = 0}; }
    | LBRACKET RBRACKET          { $$ = (Json) {@$, IS_ARRAY, .list = {0}}; }
    | LBRACKET elements RBRACKET { $$ = (Json) {@$, IS_ARRAY, .list = $2}; }
    | LBRACE RBRACE              { $$ = (Json) {@$, IS_OBJECT, .list = {0}}; }
    | LBRACE members RBRACE      { $$ = (Json) {@$, IS_OBJECT, .list = $2}; };

elements
    : elements COMMA node { $$ = $1; PUSH($$, Json, $3); }
    | node                { $$ = (List) {0}; PUSH($$, Json, $1); };

members
    : members COMMA STRING COLON node { $$ = $1; PUSH($$, Member, (Member) {$3, $5}); }
    | STRING COLON node               { $$ = (List) {0}; PUSH($$, Member, (Member) {$1, $3}); };
