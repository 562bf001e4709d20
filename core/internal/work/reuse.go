package work

import "slices"

// An entry is a kept value, and whether it was asked for since the last Forget.
type entry struct {
	value  any
	wanted bool
}

// Reuse returns what compute gave for the same comparable key, unless that was forgotten.
func Reuse[T any](j *Job, key any, compute func() T) T {
	if j == nil {
		return compute()
	}
	e := j.kept[key]
	if e == nil {
		e = &entry{value: compute()}
		if j.kept == nil {
			j.kept = map[any]*entry{}
		}
		j.kept[key] = e
	}
	e.wanted = true
	return e.value.(T)
}

// Keep has a value that no key leads to recycled when its time is up.
func Keep[T any](j *Job, value *T) *T {
	return Reuse(j, value, func() *T { return value })
}

// Holds reports whether Reuse has a value for the key.
func (j *Job) Holds(key any) bool { return j != nil && j.kept[key] != nil }

// Forget drops whatever was not reused since the last call, which keeps memory flat.
func (j *Job) Forget() {
	j.Recycle()
	j.dropSpares()
}

// Recycle is Forget, but hands what it drops to Spare. The caller must hold nothing older than the last call of either.
func (j *Job) Recycle() {
	j.dropSpares()
	for key, e := range j.kept {
		if !e.wanted {
			j.spares = append(j.spares, e.value)
			delete(j.kept, key)
		}
		e.wanted = false
	}
}

func (j *Job) dropSpares() {
	clear(j.spares)
	j.spares = j.spares[:0]
}

// Spare gives up a recycled value that fits, for its memory to be written over. It returns nil if there is none.
func Spare[T any](j *Job, fits func(*T) bool) *T {
	if j == nil {
		return nil
	}
	for i, value := range j.spares {
		if spare, ok := value.(*T); ok && spare != nil && fits(spare) {
			j.spares = slices.Delete(j.spares, i, i+1)
			return spare
		}
	}
	return nil
}
