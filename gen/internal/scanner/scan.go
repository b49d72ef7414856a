package scanner

import (
	"strings"
	"sync"
)

// A fagenScanner finds tokens in three ways, which all read the same table:
//
//   - fill finds those of a large block at once, and queues them for next;
//   - scan finds one at a time, if it lies within the window;
//   - careful handles what those two leave: actions, backing up, errors and reading.
//
// Offsets are into src unless their comment says otherwise.
type fagenScanner struct {
	_ [0]sync.Mutex // makes go vet report copies

	queue  []fagenEntry // the matches in the block, or none while they do not apply
	head   int          // the index of the next among them
	caught int          // what head was when start and pos last caught up with it
	text   string       // of the block
	offset int          // of text, from the start of the input

	src        string // the input, or the part of it that is buffered
	base       int    // how much of the input lies before src
	start, pos int    // where the latest token starts, and where the next may

	window string // the prefix of src that scan may use
	whole  bool   // the window ends where the input does
	credit int    // how many more upsets a block would put up with; see plan
	utf16  bool   //fagen:only utf8

	//fagen:if modes
	mode    Mode
	stack   []Mode
	refusal string // why the parser's latest change of mode failed
	//fagen:end

	block   *fagenBlock
	stream  *fagenStream  // nil over a string
	memo    *fagenMemo    //fagen:only memo
	threads *fagenThreads //fagen:only context
	cursor  fagenPlace    // where position counts on from
	fault   fagenFault
}

func (s *fagenScanner) reset(src string) {
	fagenOnce.Do(fagenUnpack)
	if s.block != nil || s.stream != nil {
		s.dropBlock()
		s.stream = nil
	}
	s.src, s.base, s.start, s.pos = src, 0, 0, 0
	s.cursor, s.fault.set = fagenPlace{}, false
	s.mode, s.stack, s.refusal = 0, s.stack[:0], "" //fagen:only modes
	s.memo = nil                                    //fagen:only memo
	//fagen:if utf8
	if s.utf16 = false; src != "" && src[0] >= 0xEF {
		s.passMark()
	}
	//fagen:end
	if s.window, s.whole = s.src, true; len(src) > fagenProbe {
		s.openWindow(fagenProbe)
	}
	s.whole = false //fagen:only eof
}

//fagen:if utf8

// passMark passes over a byte-order mark, and notes one that says UTF-16.
func (s *fagenScanner) passMark() {
	s.utf16 = strings.HasPrefix(s.src, "\xFF\xFE") || strings.HasPrefix(s.src, "\xFE\xFF")
	if strings.HasPrefix(s.src, "\uFEFF") {
		s.src, s.base = s.src[3:], 3
	}
}

//fagen:end

// next is small enough to inline, as long as scan comes to it as an argument.
// It leaves start and pos behind, for catchUp.
func (s *fagenScanner) next(scan func(*fagenScanner) Token) Token {
	if uint(s.head) < uint(len(s.queue)) {
		if e := s.queue[s.head]; e.code < fagenSkip {
			s.head++
			return Token{fagenKind(e.code), s.offset + int(e.start), s.text[e.start:e.end]}
		}
	}
	return scan(s)
}

// token makes src[start:end] the latest token, and returns it.
func (s *fagenScanner) token(code fagenState, start, end int) Token {
	s.start, s.pos = start, end
	return Token{fagenKind(code), s.base + start, s.src[start:end]}
}

func (s *fagenScanner) isEOF(t Token) bool {
	return t.Text == "" && t.Kind == fagenKind(fagenEOF)
}

// scan is the serial loop. It notes no accepting states on the way: it runs
// until the table says that a new token starts, and then asks what it has read.
func (s *fagenScanner) scan() Token {
	for {
		window, i := s.window, s.pos
		for uint(i) < uint(len(window)) {
			start := i
			state, next := fagenTable.step(s.startState(i), window[i]), fagenState(fagenStuck)
			if i++; uint(i) < uint(len(window)) {
				next = fagenTable.step(state, window[i])
			}
		match:
			for !next.fresh() {
				state = next
				for row := fagenTable.row(state); ; { // while the state stays, no step waits for the one before
					if i++; uint(i) >= uint(len(window)) {
						break match
					}
					b := window[i]
					b = fagenTable.class[b] //fagen:only classes
					if next = row[b]; next != state {
						break
					}
				}
			}
			if i == len(window) && !s.whole {
				i = start
				break
			}

			code := fagenTable.code(state)
			if code < fagenSkip {
				s.start, s.pos = start, i
				return Token{fagenKind(code), s.base + start, window[start:i]}
			}
			if code != fagenSkip {
				s.pos = start
				if t, ok := s.careful(code, i-start); ok {
					return t
				}
				window, i = s.window, s.pos
			}
		}

		s.pos = i
		switch {
		case s.whole:
			return s.token(fagenEOF, i, i)
		case s.head < len(s.queue):
			if t, ok := s.dequeue(); ok {
				return t
			}
		case !s.plan():
			if t, ok := s.careful(fagenNone, 0); ok {
				return t
			}
		}
	}
}

// startState returns the state in which a match at offset i starts.
func (s *fagenScanner) startState(i int) fagenState {
	row := 0
	row += int(s.mode) * fagenPlaces //fagen:only modes
	//fagen:if anchors
	if i == 0 { // src keeps a byte before any later token
		row += 2
	} else if s.src[i-1] == '\n' {
		row++
	}
	//fagen:end
	return fagenState(row * fagenPitch)
}

// A block is twice as fast as scan until something upsets it: an action,
// backing up, a call from the parser. So the scanner counts upsets, and tries a
// block only after a stretch of input that had few.
const (
	fagenProbe    = 128      // the first stretch, in bytes
	fagenPause    = 64 << 10 // a stretch after one with too many upsets
	fagenPerUpset = 64       // the bytes it takes to make up for one
)

// plan is called when scan reaches the end of the window. It fills the queue or
// widens the window, and reports false if the next token is one for careful.
func (s *fagenScanner) plan() bool {
	s.catchUp()
	if s.rejoin() {
		return true
	}
	before := len(s.window)
	switch {
	case s.refusal != "": //fagen:only modes
		return false //fagen:only modes
	case s.memo != nil && s.base+s.pos < s.memo.horizon: //fagen:only memo
		return false //fagen:only memo
	case s.block != nil:
		return false
	case s.credit >= 0 && s.room() >= fagenMinBlock && s.fill():
		return true
	}
	s.openWindow(fagenPause)
	return len(s.window) > max(before, s.pos)
}

// room returns how many of the buffered bytes the next token may take.
func (s *fagenScanner) room() int {
	if s.stream != nil {
		return min(len(s.src)-s.pos, s.stream.limit)
	}
	return len(s.src) - s.pos
}

func (s *fagenScanner) openWindow(size int) {
	size = min(size, s.room())
	s.window, s.credit = s.src[:s.pos+size], size/fagenPerUpset
	s.whole = len(s.window) == len(s.src) && s.stream == nil
	s.whole = false //fagen:only eof
}

func (s *fagenScanner) closeWindow() { s.window, s.whole = "", false }

// upset sets the queue aside, since the next token may not be the one it holds.
func (s *fagenScanner) upset() {
	s.catchUp()
	s.queue = s.queue[:0]
	s.credit--
}

func (s *fagenScanner) rest() string {
	s.catchUp()
	if s.pos == len(s.src) {
		s.read()
	}
	return s.src[s.pos:]
}

func (s *fagenScanner) advance(n int) {
	if n != 0 {
		s.upset()
	}
	if n < 0 {
		s.pos += max(n, s.start-s.pos)
	}
	for n > 0 && s.rest() != "" {
		step := min(n, len(s.src)-s.pos)
		s.pos, n = s.pos+step, n-step
		if s.stream != nil {
			s.release()
		}
	}
}
