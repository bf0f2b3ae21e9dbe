package proof

import "slices"

// An index lists values by small integer keys, in two allocations.
type index[V any] struct {
	ends   []int32
	values []V
}

// newIndex calls fill twice: to count, then to store.
func newIndex[V any](keys int, fill func(add func(key int32, value V))) index[V] {
	ends := make([]int32, keys+2)
	fill(func(key int32, _ V) { ends[key+2]++ })
	for i := 1; i < len(ends); i++ {
		ends[i] += ends[i-1]
	}
	values := make([]V, ends[keys+1])
	fill(func(key int32, value V) {
		values[ends[key+1]] = value
		ends[key+1]++
	})
	return index[V]{ends, values}
}

func (x index[V]) at(key int32) []V { return x.values[x.ends[key]:x.ends[key+1]] }

// A numbering gives equal lists the same number, counting from 0.
type numbering struct {
	lists  [][]int32
	byHash map[uint64]int32
	// spare is room for the next lists, which saves an allocation for each.
	spare []int32
}

// number copies the list if it is new.
func (n *numbering) number(list []int32) int32 {
	hash := uint64(len(list))
	for _, x := range list {
		hash = (hash ^ uint64(x)) * 0x9e3779b97f4a7c15
		hash ^= hash >> 29
	}
	for ; ; hash++ {
		id, taken := n.byHash[hash]
		if !taken {
			break
		}
		if slices.Equal(n.lists[id], list) {
			return id
		}
	}
	if n.byHash == nil {
		n.byHash = map[uint64]int32{}
	}
	id := int32(len(n.lists))
	n.byHash[hash] = id
	if len(n.spare) < len(list) {
		n.spare = make([]int32, max(len(list), min(4*len(n.lists)+16, 1024)))
	}
	copy(n.spare, list)
	n.lists, n.spare = append(n.lists, n.spare[:len(list):len(list)]), n.spare[len(list):]
	return id
}

// pair packs two numbers into a key that maps hash quickly.
func pair(x, y int32) uint64 { return uint64(uint32(x))<<32 | uint64(uint32(y)) }

// A workset is a set of small integers that empties in constant time.
type workset struct {
	members []int32
	stamps  []int
	stamp   int
}

func newWorkset(size int) *workset { return &workset{stamps: make([]int, size), stamp: 1} }

func (w *workset) reset() { w.members, w.stamp = w.members[:0], w.stamp+1 }

func (w *workset) has(x int32) bool { return w.stamps[x] == w.stamp }

func (w *workset) add(xs ...int32) {
	for _, x := range xs {
		if !w.has(x) {
			w.stamps[x] = w.stamp
			w.members = append(w.members, x)
		}
	}
}
