%option lex-compat
%S ODD
either  x|y
%%
a{either}b      return SPLICED;
cd{2}           return WHOLE;
e               BEGIN ODD;
<ODD>f+         { BEGIN INITIAL; return FS; }
