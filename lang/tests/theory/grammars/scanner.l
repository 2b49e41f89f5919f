/* Much of what a file for flex can hold. */
%{
#define GO(state) BEGIN(state)
%}
%option noyywrap stack
%x COMMENT STRING
%s TYPED
DIGIT   [[:digit:]]
NAME    [[:alpha:]_]({DIGIT}|[[:alpha:]_])*
%%
    /* An indented line is code. */
^#[a-z]*            return DIRECTIVE;
(?i:if)             |
"then"              { return KEYWORD; /* } */ }
<TYPED>{NAME}       { GO(INITIAL); return (TYPE); }
{NAME}/" "*"("      return CALLEE;
{NAME}              return NAME;
{DIGIT}+/".."       return INTEGER;
{DIGIT}+"."{DIGIT}* return REAL;
{DIGIT}{1,3}        return INTEGER;
".."                return DOTS;
:                   BEGIN TYPED;
;$                  return LAST;
"<<="               { yyless(1); return '<'; }
"/*"                yy_push_state(COMMENT);
<COMMENT>
{
  "/*"              yy_push_state(COMMENT);
  "*/"              yy_pop_state();
  .|\n
  <<EOF>>           { BEGIN(INITIAL); return UNCLOSED; }
}
\"                  { yymore(); BEGIN(STRING); }
<STRING>[^"]        yymore();
<STRING>\042        { BEGIN 0; return TEXT; }
[ \t\n]+            ;
[!-~]{-}[a-z]       return yytext[0];
%%
