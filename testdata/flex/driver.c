/* Runs the scanner that flex made on each input: a length on a line, and then
 * that many bytes. It prints the code, offset and length of each token, and
 * ends each input with a blank line. */

#include "tokens.h"

#define ECHO return -1 /* what the default rule takes is Invalid */
#include "lex.yy.c"

#ifndef YY_SKIP_YYWRAP
int yywrap(void) { return 1; }
#endif

int main(void) {
	static char input[1 << 16];
	for (int size; scanf("%d", &size) == 1 && getchar() == '\n';) {
		if (size > (int)sizeof input || fread(input, 1, size, stdin) != (size_t)size)
			return 1;
		YY_BUFFER_STATE buffer = yy_scan_bytes(input, size);
		for (int code; (code = yylex()) != 0;)
			printf("%d %d %d\n", code, (int)(yy_c_buf_p - buffer->yy_ch_buf - yyleng), (int)yyleng);
		printf("\n");
		yylex_destroy();
	}
	return 0;
}
