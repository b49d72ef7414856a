/* Start conditions that are left without taking any text. */
%option stack
%x WORDS UNIT SUFFIX
%%
.|\n            { BEGIN(WORDS); yyless(0); }

<WORDS>[a-z]+   return WORD;
<WORDS>[0-9]+   { yy_push_state(UNIT); return NUMBER; }
<WORDS>"."      { BEGIN(INITIAL); return STOP; }

<UNIT>px|em     { BEGIN(SUFFIX); return UNITS; }
<UNIT>.|\n      { yyless(0); BEGIN(SUFFIX); }

<SUFFIX>"!!"    return IMPORTANT;
<SUFFIX>(?s:.)  { yy_pop_state(); yyless(0); }

<*>.            return OTHER;
