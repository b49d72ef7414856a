%{
package main

import "math"
%}

%union {
	token Token
	value float64
}

%token <token> NUMBER INVALID '/'
%type  <value> expr

%left  '+' '-'
%left  '*' '/'
%right NEGATE
%right '^'

%%

input:
	expr                  { yylex.(*lexer).result = $1 }

expr:
	NUMBER                { $$ = yylex.(*lexer).number($1) }
|	'(' expr ')'          { $$ = $2 }
|	'-' expr %prec NEGATE { $$ = -$2 }
|	expr '+' expr         { $$ = $1 + $3 }
|	expr '-' expr         { $$ = $1 - $3 }
|	expr '*' expr         { $$ = $1 * $3 }
|	expr '/' expr         { $$ = yylex.(*lexer).divide($1, $2, $3) }
|	expr '^' expr         { $$ = math.Pow($1, $3) }
