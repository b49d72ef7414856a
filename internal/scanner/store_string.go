package scanner

import "strings"

// A fagenStore is the memory of a buffer. Its methods that add to it return
// what they added, with the last keep bytes before that.
type fagenStore struct{ builder strings.Builder }

func (st *fagenStore) grow(size int) { st.builder.Grow(size) }
func (st *fagenStore) room() int     { return st.builder.Cap() - st.builder.Len() }

func (st *fagenStore) add(text string, keep int) string {
	st.builder.WriteString(text)
	return st.builder.String()[st.builder.Len()-len(text)-keep:]
}

func (st *fagenStore) read(r *fagenStream, keep int) string {
	if len(r.chunk) < r.size {
		r.chunk = make([]byte, r.size)
	}
	n := r.receive(r.chunk[:fagenMin(r.size, st.room())])
	st.builder.Write(r.chunk[:n])
	return st.builder.String()[st.builder.Len()-n-keep:]
}
