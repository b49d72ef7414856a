%top{
    /* Each rule tries a corner of the pattern syntax. */
    #include <stdio.h>
}
%e 2000
%p 5000
%pointer

either      x|y
word        ab
at-start    ^"@"
at-end      "!"$
byte        [\200-\377]
spaced      (?x: s p  /* a comment */ a c e )
%%
{either}z+                  return GROUPED;
{word}{2,3}                 return COUNTED;
c{2}d{2,}e{0,2}             return COUNTS;
(?i:{word}k)                return FOLDED;
(?i:q(?-i:r)[s-u][^a-z])    return UNFOLDED;
(?i:[[:lower:]]=)           return FOLDED_CLASS;
(?s:<.>)                    return DOT_ALL;
{spaced}                    return SPACED;
(?x: m
     n )(?# two lines)o     return BROKEN;
"a\"b\\"`                   return QUOTED;
\101\x42\0\a\b\q            return ESCAPED;
[]a-]%[^]a]                 return BRACKETS;
&[a-z]{-}[aeiou]{+}[0-3]+   return SET;
[[:upper:][:digit:]][[:^alnum:]]    return POSIX;
"é"                         return ACCENT;
{byte}{2}                   return HIGH;
é+!                         return LAST_BYTE;
{at-start}                  return AT_START;
{at-end}                    return AT_END;
^f|g                        return BOTH_AT_START;
h|i$                        return BOTH_AT_END;
j^k$l                       return LITERAL_ANCHORS;
[0-9]+/".."                 return RANGE;
v/w+                        return BEFORE;
u/t{either}                 return LAST_OF_CONTEXT;
[0-9]*?_                    return NOT_LAZY;
~*                          return TILDES;
(-?\+?)                     return SIGNS;
p""p                        return EMPTY_INSIDE;
