/* Much of what a file for bison can hold. */
%{
#include <stdio.h> /* "%}" */
int yylex(void);
%}
%code requires { typedef struct { char c; } cell; }
%define api.pure full
%define parse.error verbose
%union { int number; char *name; }
%token <number> NUMBER 300 _("number")
%token <name> NAME
%token ARROW "->" IF ELSE
%type <number> sum.or-product
%precedence THEN
%precedence ELSE
%left '+' '-'
%left '*'
%precedence NEG
%start lines
%%
sum.or-product[result]
  : NUMBER
  | sum.or-product[a] '+' sum.or-product[b] { $result = $a + $b; /* } */ }
  | sum.or-product '*' sum.or-product { $$ = $1 * $3; puts("}"); }
  | sum.or-product "->" sum.or-product
  | '-' sum.or-product %prec NEG { $$ = '}'; }
  | '\'' NAME <number>{ $$ = 1; } '\''
  ;
lines: %empty | lines line '\n' | lines error '\n'
line: sum.or-product | IF line %prec THEN | IF line ELSE line // no semicolon
%%
int main(void) { return yyparse(); }
