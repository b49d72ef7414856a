/* A desk calculator. */
%option noyywrap

%{
#include <stdlib.h>
%}

/* A number may use its parts before they are defined. */
NUMBER   {DIGIT}+("."{DIGIT}*)?{EXPONENT}?
DIGIT    [0-9]
EXPONENT [eE][-+]?{DIGIT}+

%%

[ \t]+      ;
"#".*       /* a comment runs to the end of its line */
\n          return '\n';

"let"       return KwLet;
"print"     return KwPrint;
"else_if"   { return (KwElseIf); }

{NUMBER}                return NUMBER;
[[:alpha:]_][[:alnum:]_]*   return NAME;
"while"                 return WHILE; /* too late: NAME has it */

"**"        |
"^"         return POWER;
[-+*/()]    return yytext[0];
"="|":="    { return '='; }
%%
