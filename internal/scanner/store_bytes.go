//go:build ignore

// This file takes the place of store_string.go where texts are []byte.

package scanner

// A fagenStore is the memory of a buffer. Its methods that add to it return
// what they added, with the last keep bytes before that.
type fagenStore struct {
	memory []byte
	used   int
}

func (st *fagenStore) grow(size int) { st.memory = make([]byte, size) }
func (st *fagenStore) room() int     { return len(st.memory) - st.used }

func (st *fagenStore) add(text []byte, keep int) []byte {
	copy(st.memory[st.used:], text)
	st.used += len(text)
	return st.memory[st.used-len(text)-keep : st.used : st.used]
}

func (st *fagenStore) read(r *fagenStream, keep int) []byte {
	end := st.used + fagenMin(r.size, st.room())
	n := r.receive(st.memory[st.used:end:end])
	st.used += n
	return st.memory[st.used-n-keep : st.used : st.used]
}
