%option stack case-insensitive
%s LOOSE loose_too
%x STRING COMMENT
%x RAW EMPTY

%{
#define ENTER(state) yy_push_state(state)
#define HOME         INITIAL
%}

%%
    /* Before the first rule. */

<LOOSE>"if"         return EARLY;
"loose"             BEGIN(LOOSE);
"too"               { BEGIN loose_too; return TOO; }
"raw"               { BEGIN(RAW); /* } */ }
"empty"             BEGIN(EMPTY);
"if"                return IF;
<loose_too>[a-f]+   return HEX;
[a-z]+              return WORD;
\"                  { yymore(); ENTER(STRING); }
"{"                 { return '{'; }
<INITIAL,LOOSE>"}"  {
                        return '}';
                    }

<*>"/*"             ENTER(COMMENT);

<COMMENT>
{
    "*/"            yy_pop_state();
    .|\n            |
    "**"/[^/]       { }
}

<STRING>{
    \"              { yy_pop_state(); return TEXT; }
    [^"\\/]+|\\.    yymore();

    <RAW>{
        "%%"        %{ return PERCENTS; %}
        ^"#"        return HASH;
    }
}

<RAW,LOOSE,loose_too>{
"."                 BEGIN(HOME);
";"                 BEGIN 0;
"("                 return '(';
}
<RAW>[^.;]          return RAW_BYTE;
