%option stack noyywrap
%x STRING COMMENT QUIET
%s NESTED

%%
[a-z]+              return WORD;
"("                 { yy_push_state(NESTED); return OPEN; }
<NESTED>")"         { yy_pop_state(); return CLOSE; }
<NESTED><<EOF>>     { yy_pop_state(); return FINAL_MISSING; }

\"                  yy_push_state(STRING);
<STRING>[^"]+       return TEXT;
<STRING>\"          yy_pop_state();
<STRING><<EOF>>     { yy_pop_state(); return FINAL_UNCLOSED; }

"#"                 yy_push_state(COMMENT);
<COMMENT>.          ;
<COMMENT>\n         |
<COMMENT><<EOF>>    yy_pop_state();

"!"                 BEGIN(QUIET);
<QUIET><<EOF>>      yyterminate();

<<EOF>>             { BEGIN(QUIET); return FINAL; }
