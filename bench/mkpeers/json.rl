package scanner

// The rules of examples/json/json.fagen, for Ragel.

%%{
	machine json;

	tail = 0x80..0xBF;
	wide = 0xC2..0xDF tail
	     | (0xE0 0xA0..0xBF | (0xE1..0xEC | 0xEE..0xEF) tail | 0xED 0x80..0x9F) tail
	     | (0xF0 0x90..0xBF | 0xF1..0xF3 tail | 0xF4 0x80..0x8F) tail tail;
	escape = '\\' (["\\/bfnrt] | 'u' xdigit{4});
	number = '-'? ('0' | [1-9] digit*) ('.' digit+)? ([eE] [+\-]? digit+)?;

	main := |*
		[ \t\r\n]+;
		'true'  => { kind = 2; fbreak; };
		'false' => { kind = 3; fbreak; };
		'null'  => { kind = 4; fbreak; };
		number  => { kind = 5; fbreak; };
		'"' (0x20..0x7F - ["\\] | wide | escape)* '"' => { kind = 6; fbreak; };
		'{' => { kind = 7; fbreak; };
		'}' => { kind = 8; fbreak; };
		'[' => { kind = 9; fbreak; };
		']' => { kind = 10; fbreak; };
		':' => { kind = 11; fbreak; };
		',' => { kind = 12; fbreak; };
	*|;

	write data;
}%%

type Token struct {
	Kind, Offset int
	Text         string
}

type Scanner struct {
	src string
	pos int
}

func (s *Scanner) Reset(src string) { s.src, s.pos = src, 0 }

func (s *Scanner) Next() Token {
	data, p, pe, eof := s.src, s.pos, len(s.src), len(s.src)
	var cs, ts, te, act, kind int
	%% write init;
	%% write exec;
	_ = act
	if s.pos = p; kind == 0 {
		return Token{0, p, ""}
	}
	return Token{kind, ts, data[ts:te]}
}
