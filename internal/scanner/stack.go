package scanner

// fagenShallow is how many items a stack holds without allocating.
const fagenShallow = 16

// A fagenStack is a stack that can be saved by copying it. The items from floor
// up to depth are in ring. Those below are in a copy that never changes.
type fagenStack[T interface{}] struct {
	below        *fagenStack[T]
	depth, floor int32
	ring         [fagenShallow]T
}

func (st *fagenStack[T]) push(item T) {
	if st.depth-st.floor == fagenShallow {
		// Half stay in the ring, so that going back and forth here does not allocate.
		below := *st
		st.below, st.floor = &below, st.floor+fagenShallow/2
	}
	st.ring[st.depth&(fagenShallow-1)] = item
	st.depth++
}

// top returns the last item. The stack must not be empty.
func (st *fagenStack[T]) top() T { return st.ring[(st.depth-1)&(fagenShallow-1)] }

func (st *fagenStack[T]) pop() {
	if st.depth--; st.depth == st.floor && st.below != nil {
		st.below, st.floor, st.ring = st.below.below, st.below.floor, st.below.ring
	}
}

// A fagenList is the items of a stack from the bottom up. Its rest is a list in an
// interface, or nil, so that == compares all the items.
type fagenList[T interface{}] struct {
	item T
	rest interface{}
}

// list returns the items as a fagenList, or nil.
func (st fagenStack[T]) list() (list interface{}) {
	for ; st.depth > 0; st.pop() {
		list = fagenList[T]{st.top(), list}
	}
	return list
}

// pushAll pushes the items of what list returned.
func (st *fagenStack[T]) pushAll(list interface{}) {
	for list != nil {
		l := list.(fagenList[T])
		st.push(l.item)
		list = l.rest
	}
}
